package regression

import "slices"

// A Walk scores one configuration after another on a function. It recomputes
// only what depends on the parameters that changed.
type Walk struct {
	function *Function
	x        []float64
	trend    float64
	point    point
	spans    []float64 // 1+r² to each centre
}

// Walk starts a walk at x.
func (s *Function) Walk(x []float64) *Walk {
	w := &Walk{s, slices.Clone(x), s.trend.sum(x, s.slopes), s.kernel.pointOf(x), make([]float64, len(s.heights))}
	for c := range w.spans {
		w.spans[c] = 1 / s.kernel.rootCorrelation(&w.point, &s.kernel.centres[c])
	}
	return w
}

// To moves to x and returns its score.
func (w *Walk) To(x []float64) float64 {
	for j, v := range x {
		if !same(v, w.x[j]) {
			w.set(j, v)
		}
	}
	score := w.trend
	for c, height := range w.function.heights {
		score += height / (w.spans[c] * w.spans[c])
	}
	return score
}

func (w *Walk) set(j int, v float64) {
	t, k := &w.function.trend, &w.function.kernel
	w.trend -= t.part(w.x, j, w.function.slopes)
	w.x[j] = v
	w.trend += t.part(w.x, j, w.function.slopes)
	if i := slices.Index(k.parameters, j); i >= 0 {
		from, to, precision := w.point[i], k.coordinate(j, v), k.precision[i]
		for c := range w.spans {
			centre := k.centres[c][i]
			w.spans[c] += precision * (squaredGap(to, centre) - squaredGap(from, centre))
		}
		w.point[i] = to
	}
}
