package model

import (
	"cmp"
	"math"
	"slices"
)

const (
	heavy        = 1.5 // the heft from which an instance counts in full, however ill it fits
	tails        = 5.0 // the degrees of freedom of the noise, a Student's t
	instanceRuns = 8.0 // runs after which an instance's own noise counts half
)

// noise describes what the regression cannot predict. A run's variance is
// (floor + slope·excess²)·instance·surprise: the model need not fit bad
// configurations closely, nor noisy instances, nor outliers.
type noise struct {
	floor, slope float64
	instance     map[int]float64
	surprise     []float64 // per run, 0 if unknown
	seeds        float64   // the variance of the offsets of one instance's seeds
	typical      float64   // the squared error in predicting a good configuration's run
}

// variances returns each run's variance, before surprises.
func (n noise) variances(d *data, s scores) []float64 {
	variances := make([]float64, len(d.runs))
	for i, run := range d.runs {
		variances[i] = (n.floor + n.slope*square(s.excess[i])) * cmp.Or(n.instance[run.Instance], 1)
	}
	return variances
}

func (n noise) surpriseOf(run int) float64 {
	if run >= len(n.surprise) {
		return 1
	}
	return cmp.Or(n.surprise[run], 1)
}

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
	return clamp(b.seen/b.expected, 0.2, 5)
}

// refit returns the noise that the residuals show, and the log density of the
// costs when each is predicted from the others.
func (n noise) refit(d *data, s scores, r *regression, plain []float64, c check) (next noise, evidence float64) {
	next = noise{surprise: make([]float64, d.total)}
	var floor, slope, typical balance
	good := slices.Sorted(slices.Values(s.excess))[len(s.excess)/2]
	owns := make([]balance, len(d.instances))
	for k, members := range d.instances {
		id := d.runs[members[0]].Instance
		was := cmp.Or(n.instance[id], 1)
		own := &owns[k]
		for _, i := range members {
			if c.freedom[i] < 1e-9 {
				continue
			}
			squared := square(c.residual[i]) + s.hidden[i]*c.freedom[i]
			withSurprise := plain[i] * n.surpriseOf(d.index[i])
			share, seen := withSurprise/r.variance[i], squared/r.variance[i]
			ofFloor := n.floor * was / plain[i]
			floor.add(share*ofFloor, seen, c.freedom[i])
			slope.add(share*(1-ofFloor), seen, c.freedom[i])
			own.add(share, seen*was, c.freedom[i])

			miss := squared / square(c.freedom[i])
			expected := max(r.variance[i]/c.freedom[i]-withSurprise, 0) + plain[i]
			next.surprise[d.index[i]] = (tails + miss/expected) / (tails + 1)
			evidence -= (math.Log(expected) + (tails+1)*math.Log1p(miss/expected/tails)) / 2
			if s.excess[i] <= good {
				typical.add(1, squared/c.freedom[i], 1)
			}
		}
	}
	next.instance = instanceFactors(d, owns, hefts(s.scales))
	// A few runs can always be fitted exactly, which proves nothing.
	least := max(math.Pow(4/float64(len(d.runs)+6), 4), 1e-8)
	next.floor = clamp(n.floor*floor.ratio(), least, 2)
	next.slope = clamp(n.slope*slope.ratio(), 1e-5, 0.25)
	next.typical = max(typical.seen/max(typical.expected, 1), next.floor)
	next.seeds = n.betweenSeeds(r, c, next.floor)
	return next, evidence + s.jacobian
}

// instanceFactors says how much noisier each instance is than the rest. What
// they have in common is the floor's and the slope's to explain.
func instanceFactors(d *data, owns []balance, heft []float64) map[int]float64 {
	var all balance
	for _, own := range owns {
		all.add(1, own.seen, own.expected)
	}
	factors := map[int]float64{}
	for k, own := range owns {
		factor := (own.seen/all.ratio() + instanceRuns) / (own.expected + instanceRuns)
		if heft[k] > heavy {
			factor = min(factor, 1)
		}
		factors[d.runs[d.instances[k][0]].Instance] = factor
	}
	return factors
}

func (n noise) betweenSeeds(r *regression, c check, floor float64) float64 {
	var b balance
	for i := len(r.d.runs); i < len(r.rows); i++ {
		b.add(n.seeds/r.variance[i], square(c.residual[i])/r.variance[i], c.freedom[i])
	}
	return clamp(n.seeds*b.ratio(), floor/100, 10)
}
