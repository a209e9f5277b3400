package surrogate

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

// blend fits the process and the forest. The points that judge them had no say
// in the choice of columns or the process's variances, which could otherwise be bent to fit noise.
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
	x, y := s.grid.forestRows(points, rng)
	otherX, otherY := s.grid.forestRows(others, rng)
	columns := stats.Indices(len(s.grid))
	if len(columns) > forestColumns {
		columns = stats.Screen(otherX, otherY, settings.Categories, processColumns)
	}
	kernel := learnKernel(s.grid, columns, s.model.measure, others[:min(len(others), learningPoints*3/4)])
	near := points[:min(len(points), processPoints)]
	posterior, _ := kernel.given(near, byColumn(near))
	s.doubt = kernel.unexplained(posterior, near, s.sample[:min(len(s.sample), 200)])

	if len(columns) > forestColumns {
		columns = stats.Distinct(append(kernel.strongest(forestColumns/2), columns...))[:forestColumns]
	}
	narrow := func(row []float64) []float64 { return stats.Pick(row, columns) }
	x, otherX, settings.Categories = stats.Map(x, narrow), stats.Map(otherX, narrow), stats.Pick(settings.Categories, columns)
	blind := Fit(otherX, otherY, settings)
	var truth, missed, gap []float64
	for _, i := range heldOut {
		stepped, _ := blind.Predict(x[i])
		miss := posterior.LeftOutError(i)
		truth, missed, gap = append(truth, y[i]), append(missed, miss), append(gap, stepped-y[i]+miss)
	}
	share := s.judge(truth, missed, gap)

	floats.Scale(1-share, posterior.Weights)
	s.model.addProcess(kernel, near, posterior.Weights)
	if share > 0 {
		s.model.addForest(Fit(x, y, settings), s.grid, columns, share)
	}
}

// judge returns the share of the forest that best predicts the truth, and notes how well that does.
// The process falls short of the truth by missed, and of the forest by gap.
func (s *Surface) judge(truth, missed, gap []float64) (share float64) {
	if s.judges = len(truth); s.judges < 2 {
		return 0
	}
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

// forestRows returns the points as a forest's input. An inactive column gets
// a value at random: the trees must then split on the cause of inactivity, so
// that the cause gets the credit.
func (g grid) forestRows(points []point, rng *rand.Rand) (x [][]float64, y []float64) {
	for _, p := range points {
		row := make([]float64, len(g))
		for column, level := range p.cell {
			if a := &g[column]; len(a.values) > 0 {
				if level == a.absent() {
					level = uint8(rng.IntN(len(a.values)))
				}
				row[column] = a.values[level]
			}
		}
		x, y = append(x, row), append(y, p.mean)
	}
	return x, y
}

// addForest adds a share of a forest on some columns: one term for each leaf.
func (e *expansion) addForest(f *Forest, g grid, columns []int, share float64) {
	type side struct {
		column int
		levels uint64
	}
	known := map[side]int32{}
	profileOf := func(s side) int32 {
		if _, ok := known[s]; !ok {
			known[s] = e.indicator(s.column, s.levels)
		}
		return known[s]
	}
	narrowed := func(box []side, by side) []side {
		box = slices.Clone(box)
		if i := slices.IndexFunc(box, func(s side) bool { return s.column == by.column }); i >= 0 {
			box[i].levels &= by.levels
			return box
		}
		return append(box, by)
	}
	var descend func(t tree, n *node, box []side)
	descend = func(t tree, n *node, box []side) {
		if n.isLeaf() {
			e.addTerm(share*n.value/float64(len(f.trees)), stats.Map(box, profileOf)...)
			return
		}
		var left uint64
		column := columns[n.column]
		for level, value := range g[column].values {
			if n.goesLeft(value) {
				left |= 1 << level
			}
		}
		descend(t, &t[n.left], narrowed(box, side{column, left}))
		descend(t, &t[n.right], narrowed(box, side{column, ^left}))
	}
	for _, t := range f.trees {
		descend(t, &t[0], nil)
	}
}
