package surrogate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// blend fits the process and the forest. The points that judge them had no say
// in the process's variances, which could otherwise be bent to fit noise.
func (s *Surface) blend(points []point, settings Settings) {
	rng := rand.New(rand.NewPCG(settings.Seed, 0))
	var heldOut []int
	var others []point
	for i, p := range points {
		if i < learningPoints && i%4 == 3 {
			heldOut = append(heldOut, i)
		} else {
			others = append(others, p)
		}
	}
	kernel := learnKernel(s.grid, s.model.measure, others[:min(len(others), learningPoints*3/4)])
	near := points[:min(len(points), processPoints)]
	posterior, _ := kernel.given(near, byColumn(near))
	s.doubt = kernel.unexplained(posterior, near, s.sample[:min(len(s.sample), 200)])

	x, y := s.grid.forestRows(points, rng)
	otherX, otherY := s.grid.forestRows(others, rng)
	blind := Fit(otherX, otherY, settings)
	var truth, smooth, stepped []float64
	for _, i := range heldOut {
		prediction, _ := blind.Predict(x[i])
		truth, smooth, stepped = append(truth, y[i]), append(smooth, near[i].mean-posterior.LeftOutError(i)), append(stepped, prediction)
	}
	share := s.judge(truth, smooth, stepped)

	floats.Scale(1-share, posterior.Weights)
	s.model.addProcess(kernel, near, posterior.Weights)
	if share > 0 {
		s.model.addForest(Fit(x, y, settings), s.grid, share)
	}
}

// judge returns the share of the forest that best predicts the truth, and notes how well that does.
func (s *Surface) judge(truth, smooth, stepped []float64) (share float64) {
	if s.judges = len(truth); s.judges < 2 {
		return 0
	}
	missed := floats.SubTo(make([]float64, len(truth)), truth, smooth)
	gap := floats.SubTo(make([]float64, len(truth)), stepped, smooth)
	best := floats.Dot(missed, gap) / floats.Dot(gap, gap)
	// A crowd does bias a forest, so it gets no share that may be luck.
	if standardError := floats.Norm(missed, 2) / floats.Norm(gap, 2) / math.Sqrt(float64(len(truth))); best > 2.5*standardError {
		share = min(best, 1)
	}
	floats.AddScaled(missed, -share, gap)
	if total := stat.PopVariance(truth, nil) * float64(len(truth)); total > 0 {
		s.explained = math.Max(1-floats.Dot(missed, missed)/total, 0)
	}
	return share
}
