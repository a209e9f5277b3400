package spaces

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
)

// Sample draws a legal configuration, from each parameter's prior or else
// uniformly on its scale. If nearly everything is forbidden, it repairs a draw or
// walks from the default instead, and is then merely spread over the legal region.
// Only the zero Space gives an error.
func (s *Space) Sample(rng *rand.Rand) (Config, error) {
	const blindDraws, mostStirred = 50, 32
	if len(s.dimensions) == 0 {
		return Config{}, errors.New("the space has no parameters")
	}
	w := s.newWalker(make([]float64, len(s.dimensions)), rng)
	for range blindDraws {
		if w.drawFromPriors(); w.legal() {
			return Config{s, w.values}, nil
		}
	}
	stirred := s.constrained()
	if !w.repair() {
		w.codes, stirred = s.Encode(s.defaults), slices.Clone(s.order)
	}
	// Repair stops at the edge of the legal region.
	rng.Shuffle(len(stirred), func(a, b int) { stirred[a], stirred[b] = stirred[b], stirred[a] })
	for _, i := range stirred[:min(len(stirred), mostStirred)] {
		w.sliceSample(i)
	}
	if !w.legal() {
		return s.defaults, nil
	}
	return Config{s, w.values}, nil
}

func (w *walker) drawFromPriors() {
	for _, i := range w.order {
		if d := &w.dimensions[i]; d.Prior.Name() != "" {
			w.codes[i] = d.codeAt(d.Prior.Quantile(w.rng.Float64()))
		} else {
			w.codes[i] = w.randomCode(i)
		}
	}
}

// Neighbour changes one active parameter of c: a category to another, a number
// or an ordinal by a step of random size. Parameters that become active take
// their defaults. If such changes keep being forbidden, others are made to allow
// one. It reports false if it found no other legal configuration.
func (s *Space) Neighbour(c Config, rng *rand.Rand) (Config, bool) {
	const plainTries, repairedTries = 8, 16
	var movable []int
	for i := range s.dimensions {
		d := &s.dimensions[i]
		if c.values.Active(i) && (len(d.Choices) > 1 || d.Low != d.High) {
			movable = append(movable, i)
		}
	}
	if len(movable) == 0 {
		return Config{}, false
	}
	origin := s.Encode(c)
	w := s.newWalker(slices.Clone(origin), rng)
	for try := range plainTries + repairedTries {
		i := movable[rng.IntN(len(movable))]
		copy(w.codes, origin)
		w.codes[i] = w.perturb(c, i)
		// Every other repair may also pull the changed parameter part of the way back.
		w.fixed = func(k int) bool { return k == i && try%2 == 0 }
		if (w.legal() || try >= plainTries && w.repair()) && !slices.Equal(w.values, c.values) {
			return Config{s, w.values}, true
		}
	}
	return Config{}, false
}

// perturb returns a code that gives parameter i another value than it has in c.
func (w *walker) perturb(c Config, i int) float64 {
	const widestStep = 0.2
	d, from := &w.dimensions[i], w.codes[i]
	if n := d.categories(); n > 0 {
		return float64((int(from) + 1 + w.rng.IntN(n-1)) % n)
	}
	present := d.domainIn(c.values)
	step := w.rng.NormFloat64() * widestStep / float64(int(1)<<w.rng.IntN(4))
	if ahead := math.Copysign(1, step); present.Decode(ahead) == c.values[i] {
		step = -step
	}
	for d.decode(present, from+step) == c.values[i] && -1 < step && step < 1 && step != 0 {
		step *= 1.5
	}
	return min(max(from+step, 0), 1)
}
