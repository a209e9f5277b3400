package spaces

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// A walker moves a point, one code at a time, into and within the legal region.
type walker struct {
	*Space
	rng    *rand.Rand
	codes  []float64
	values domain.Values    // of the codes last tested
	fixed  func(i int) bool // which parameters must not be moved
}

func (s *Space) newWalker(codes []float64, rng *rand.Rand) *walker {
	return &walker{Space: s, rng: rng, codes: codes, values: s.newValues(), fixed: func(int) bool { return false }}
}

// constrained lists the parameters that rules name.
func (s *Space) constrained() []int {
	var named []int
	for i := range s.rules {
		named = append(named, s.rules[i].involved...)
	}
	slices.Sort(named)
	return slices.Compact(named)
}

func (w *walker) legal() bool {
	w.assign(w.codes, w.values)
	return w.firstBroken(w.values) == nil
}

func (w *walker) randomCode(i int) float64 {
	if n := w.dimensions[i].categories(); n > 0 {
		return float64(w.rng.IntN(n))
	}
	return w.rng.Float64()
}

func (w *walker) randomise(parameters []int) {
	for _, i := range parameters {
		if !w.fixed(i) {
			w.codes[i] = w.randomCode(i)
		}
	}
}

// repair descends the total distance from keeping the rules, each step moving a
// parameter of a broken one. It reports whether it reached a legal point.
func (w *walker) repair() bool {
	const patience, mostWork = 150, 20_000_000
	mostSteps := min(mostWork/(w.terms+len(w.codes)), 20_000)
	strides := make([]float64, len(w.codes))
	distance, broken := w.resampleBroken()
	var candidates []int
	for step, stale := 0, 0; len(broken) > 0 && stale < patience && step < mostSteps; step, stale = step+1, stale+1 {
		i, movable := w.pickParameter(&w.rules[broken[w.rng.IntN(len(broken))]])
		if !movable {
			continue
		}
		before := w.codes[i]
		w.codes[i] = w.proposeCode(i, &strides[i])
		var moved float64
		moved, candidates = w.violations(candidates[:0])
		if moved < distance {
			stale, strides[i] = 0, strides[i]*2
		} else if moved > distance {
			w.codes[i], strides[i] = before, strides[i]*-0.5
			continue
		}
		distance, broken, candidates = moved, candidates, broken
	}
	return w.legal()
}

// resampleBroken redraws the parameters of all broken rules at once, as Moser and Tardos
// do, while there are too many to mend one by one and their number is falling.
func (w *walker) resampleBroken() (distance float64, broken []int) {
	const few = 16
	distance, broken = w.violations(nil)
	for before := math.MaxInt; few < len(broken) && len(broken) < before; {
		for _, r := range broken {
			w.randomise(w.rules[r].involved)
		}
		before = len(broken)
		distance, broken = w.violations(broken[:0])
	}
	return distance, broken
}

// violations adds the rules that are broken to a list, and sums their distances.
func (w *walker) violations(broken []int) (distance float64, _ []int) {
	w.assign(w.codes, w.values)
	for i := range w.rules {
		if r := &w.rules[i]; r.broken.Holds(w.values) {
			distance, broken = distance+r.distance(w.values), append(broken, i)
		}
	}
	return distance, broken
}

// pickParameter picks a parameter that r names or, at times, one that could turn it off.
func (w *walker) pickParameter(r *rule) (i int, movable bool) {
	if len(r.involved) == 0 {
		return 0, false
	}
	i = r.involved[w.rng.IntN(len(r.involved))]
	for len(w.dimensions[i].parents) > 0 && w.rng.IntN(4) == 0 {
		parents := w.dimensions[i].parents
		i = parents[w.rng.IntN(len(parents))]
	}
	return i, !w.fixed(i)
}

// proposeCode proposes a code for parameter i. Mostly it takes the step that repair
// has been doubling after gains and halving and reversing after losses.
func (w *walker) proposeCode(i int, step *float64) float64 {
	d := &w.dimensions[i]
	if d.categories() > 0 {
		return w.randomCode(i)
	}
	from := w.codes[i]
	if math.IsNaN(from) {
		from = 0.5
	}
	to := from + *step
	if bound := min(max(to, 0), 1); bound != to {
		// Clamping would pile the samples up on the bounds.
		*step = (bound - from) * (0.5 + w.rng.Float64()/2)
		to = from + *step
	}
	if d.domain.Decode(to) == d.domain.Decode(from) {
		to = w.rng.Float64()
		*step = to - from
	}
	return to
}

// sliceSample redraws a code of a legal point, narrowing the interval towards the old
// code after each illegal draw, as slice sampling does.
func (w *walker) sliceSample(i int) {
	const mostDraws = 40
	d, before := &w.dimensions[i], w.codes[i]
	low, high := 0.0, 1.0
	for range mostDraws {
		if d.categories() > 0 {
			w.codes[i] = w.randomCode(i)
		} else {
			w.codes[i] = low + float64(w.rng.Float64()*(high-low))
		}
		switch {
		case w.legal():
			return
		case w.codes[i] < before:
			low = w.codes[i]
		case w.codes[i] > before:
			high = w.codes[i]
		}
	}
	w.codes[i] = before
}
