package regression

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
)

const (
	heavy        = 1.5 // the log weight from which an instance counts in full, however ill it fits
	tails        = 5.0 // the degrees of freedom of the noise, a Student's t
	instanceRuns = 8.0 // runs after which an instance's own noise counts half
)

// noise describes what the regression cannot predict. A run's variance is
// (floor + slope·excess²)·instance·inflation: the model need not fit bad
// configurations closely, nor noisy instances, nor outliers.
type noise struct {
	floor, slope float64
	instance     map[int]float64
	inflation    map[int]float64 // by run
	seeds        float64         // the variance of the offsets of one instance's seeds
}

// variances returns each run's variance, before inflations.
func (n noise) variances(d surrogate.Data) []float64 {
	variances := make([]float64, len(d.X))
	for _, instance := range d.Instances {
		for _, i := range instance.Rows {
			variances[i] = (n.floor + n.slope*stats.Square(d.Excess[i])) * cmp.Or(n.instance[instance.ID], 1)
		}
	}
	return variances
}

func (n noise) inflationOf(id int) float64 { return cmp.Or(n.inflation[id], 1) }

// A balance weighs the squared residuals that a part of the variance has to
// explain against those that it does. Their ratio is 1 at the likeliest value.
type balance struct{ seen, expected float64 }

func (b *balance) add(share, seen, expected float64) {
	b.seen += share * seen
	b.expected += share * expected
}

func (b balance) ratio() float64 {
	if b.expected < 1e-12 {
		return 1
	}
	return stats.Clamp(b.seen/b.expected, 0.2, 5)
}

// refit returns the noise that the residuals show, and how well the runs are predicted.
func (n noise) refit(d surrogate.Data, r *design, plain []float64, c residuals) (next noise, fit surrogate.Diagnostics) {
	next = noise{inflation: make(map[int]float64, len(d.ID))}
	var floor, slope, typical balance
	good := slices.Sorted(slices.Values(d.Excess))[len(d.Excess)/2]
	owns := make([]balance, len(d.Instances))
	for k, instance := range d.Instances {
		was := cmp.Or(n.instance[instance.ID], 1)
		own := &owns[k]
		for _, i := range instance.Rows {
			if c.freedom[i] < 1e-9 {
				continue
			}
			squared := stats.Square(c.residual[i]) + d.Imputed[i]*c.freedom[i]
			inflated := plain[i] * n.inflationOf(d.ID[i])
			share, seen := inflated/r.variance[i], squared/r.variance[i]
			ofFloor := n.floor * was / plain[i]
			floor.add(share*ofFloor, seen, c.freedom[i])
			slope.add(share*(1-ofFloor), seen, c.freedom[i])
			own.add(share, seen*was, c.freedom[i])

			miss := squared / stats.Square(c.freedom[i])
			expected := max(r.variance[i]/c.freedom[i]-inflated, 0) + plain[i]
			next.inflation[d.ID[i]] = (tails + miss/expected) / (tails + 1)
			fit.LogDensity -= (math.Log(expected) + (tails+1)*math.Log1p(miss/expected/tails)) / 2
			if d.Excess[i] <= good {
				typical.add(1, squared/c.freedom[i], 1)
			}
		}
	}
	next.instance = instanceFactors(d, owns)
	// A few runs can always be fitted exactly, which proves nothing.
	least := max(math.Pow(4/float64(len(d.X)+6), 4), 1e-8)
	next.floor = stats.Clamp(n.floor*floor.ratio(), least, 2)
	next.slope = stats.Clamp(n.slope*slope.ratio(), 1e-5, 0.25)
	fit.Fitted, fit.Noise = c.fitted, max(typical.seen/max(typical.expected, 1), next.floor)
	next.seeds = n.betweenSeeds(r, c, next.floor)
	return next, fit
}

// instanceFactors says how much noisier each instance is than the rest. What
// they have in common is the floor's and the slope's to explain.
func instanceFactors(d surrogate.Data, owns []balance) map[int]float64 {
	var all balance
	for _, own := range owns {
		all.add(1, own.seen, own.expected)
	}
	factors := map[int]float64{}
	for k, own := range owns {
		factor := (own.seen/all.ratio() + instanceRuns) / (own.expected + instanceRuns)
		if d.Instances[k].LogWeight > heavy {
			factor = min(factor, 1)
		}
		factors[d.Instances[k].ID] = factor
	}
	return factors
}

func (n noise) betweenSeeds(r *design, c residuals, floor float64) float64 {
	var b balance
	for i := len(r.means); i < len(r.rows); i++ {
		b.add(n.seeds/r.variance[i], stats.Square(c.residual[i])/r.variance[i], c.freedom[i])
	}
	return stats.Clamp(n.seeds*b.ratio(), floor/100, 10)
}
