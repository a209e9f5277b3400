package model

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const (
	// logShift, as a share of an instance's lower quartile, is added before
	// taking logs: a cost of zero is then legal, and a lucky run no outlier.
	logShift = 0.2
	// fence is the distance from the median, in widths of the better half,
	// beyond which costs are squeezed.
	fence = 5
)

// scores are the usable runs' costs in a unit that suits all instances.
type scores struct {
	z        []float64 // each still holds its instance's offset
	level    []float64 // z without the offset
	excess   []float64 // how far a run's configuration seems to be from the best
	hidden   []float64 // the variance of what a cap hid
	scales   []scale   // per instance
	jacobian float64   // Σ log dz/dcost
}

// newScores judges each instance's scale against guess, an earlier model's
// predictions, which miss by the given variance.
func newScores(d *data, logs bool, guess []float64, miss float64) scores {
	n := len(d.runs)
	s := scores{z: make([]float64, n), level: make([]float64, n), excess: make([]float64, n), hidden: make([]float64, n)}
	miss = cmp.Or(miss, 1)
	s.warp(d, logs)
	s.squeeze(d)
	s.normalise(d)
	s.divide(d, commonScales(d, s, guess, miss))
	if d.capped {
		s.uncap(d, guess, miss)
	}
	if squares, freedom := scatter(s.z, d.instances...); squares > 0 {
		spread := math.Sqrt(squares / freedom)
		s.divide(d, slices.Repeat([]float64{spread}, len(d.instances)))
		floats.Scale(1/spread, guess)
		floats.Scale(1/square(spread), s.hidden)
	}
	best := slices.Min(guess)
	for k, members := range d.instances {
		offset := meanOf(s.z, members) - meanOf(guess, members)
		for _, i := range members {
			s.level[i] = s.z[i] - offset
			s.excess[i] = max(min(s.level[i]+3*math.Sqrt(miss), guess[i])-best, 0)
		}
		s.scales[k].weigh(pick(d.runs, members), pick(guess, members), best)
	}
	return s
}

// warp sets z to a quarter of each cost, whose differences cannot overflow, or to its logarithm.
func (s *scores) warp(d *data, logs bool) {
	for i, run := range d.runs {
		s.z[i] = run.Cost / 4
	}
	for _, members := range d.instances {
		quarters := pick(s.z, members)
		own := scale{unit: 1, logs: logs, least: 4 * slices.Min(quarters), most: 4 * slices.Max(quarters)}
		if logs {
			positive := slices.DeleteFunc(quarters, func(v float64) bool { return v <= 0 })
			slices.Sort(positive)
			own.shift = 1e-300
			if len(positive) > 0 {
				own.shift += logShift * positive[len(positive)/4]
			}
			for _, i := range members {
				s.z[i] = math.Log(s.z[i] + own.shift)
				s.jacobian -= s.z[i]
			}
		}
		s.scales = append(s.scales, own)
	}
}

// squeeze draws outliers in, keeping their order.
func (s *scores) squeeze(d *data) {
	for k, b := range d.bulks(s.z) {
		for _, i := range d.instances[k] {
			gap := s.z[i] - b.median
			if beyond := math.Abs(gap) - fence*b.width; beyond > 0 && b.width > 0 {
				drawn := math.Log(b.width+beyond) - math.Log(b.width)
				s.z[i] = b.median + math.Copysign(b.width*(fence+drawn), gap)
				s.jacobian -= drawn
			}
		}
	}
}

// normalise maps each instance's values onto [0, 1], where squares are safe.
func (s *scores) normalise(d *data) {
	ranges := make([]float64, len(d.instances))
	for k, members := range d.instances {
		low := slices.Min(pick(s.z, members))
		for _, i := range members {
			s.z[i] -= low
			ranges[k] = max(ranges[k], s.z[i])
		}
		s.scales[k].origin, ranges[k] = low, cmp.Or(ranges[k], 1)
	}
	s.divide(d, ranges)
}

func (s *scores) divide(d *data, by []float64) {
	for k, members := range d.instances {
		for _, i := range members {
			s.z[i] /= by[k]
		}
		s.scales[k].unit *= by[k]
		s.jacobian -= float64(len(members)) * math.Log(by[k])
	}
}

// commonScales returns what to divide each instance's values by, so that they
// scatter as much as the guesses and their misses do. An instance leaves the
// scale of the others only as far as its runs bear out.
func commonScales(d *data, s scores, guess []float64, miss float64) []float64 {
	logScale, doubt := make([]float64, len(d.instances)), make([]float64, len(d.instances))
	var known []int
	for k, cases := range d.cases {
		if seen, freedom := scatter(s.z, cases...); seen > 0 {
			explained, _ := scatter(guess, cases...)
			expected := explained + freedom*miss
			logScale[k] = math.Log(s.scales[k].unit) + math.Log(seen/expected)/2
			doubt[k] = (1.01 - square(explained/expected)) / freedom
			known = append(known, k)
		}
	}
	by := slices.Repeat([]float64{1}, len(d.instances))
	if len(known) == 0 {
		return by
	}
	common, variety := stat.PopMeanVariance(pick(logScale, known), nil)
	variety = max(variety-meanOf(doubt, known), variety/10)
	for k := range by {
		own := common
		if doubt[k] > 0 && !d.capped { // caps hide an instance's scatter
			own += (logScale[k] - common) * variety / (variety + doubt[k])
		}
		by[k] = math.Exp(clamp(own-math.Log(s.scales[k].unit), -20, 20))
	}
	return by
}

// uncap replaces each lower bound by the value expected above it.
func (s *scores) uncap(d *data, guess []float64, miss float64) {
	bounds, spread := slices.Clone(s.z), math.Sqrt(miss)
	for _, members := range d.instances {
		capped := slices.DeleteFunc(slices.Clone(members), func(i int) bool { return !d.runs[i].Capped })
		for _, i := range capped {
			s.z[i] += spread
		}
		for range 8 {
			offset := meanOf(s.z, members) - meanOf(guess, members)
			for _, i := range capped {
				expected := offset + guess[i]
				a := min((bounds[i]-expected)/spread, 6)
				lift := math.Exp(-a*a/2) / math.Sqrt(math.Pi/2) / math.Erfc(a/math.Sqrt2)
				s.z[i] = max(expected+spread*lift, bounds[i])
				s.hidden[i] = miss * max(1+a*lift-lift*lift, 0)
			}
		}
	}
}
