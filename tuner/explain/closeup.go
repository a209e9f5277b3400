package explain

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/surrogate"
)

// closeUp returns the predictor for questions about good settings. Where a few
// settings are far worse than the rest, the surface swings about to meet them,
// by more than good settings differ; a second one is then fitted to costs whose
// bad end is compressed. It predicts a typical cost, not the mean.
func (m *model) closeUp() func(x []float64) float64 {
	x, y := m.withFailures()
	var spread []float64
	for _, i := range surrogate.Scattered(x, m.categories, 200) {
		spread = append(spread, y[i])
	}
	best := slices.Min(y)
	usual := quantile(spread, 0.5) - best
	if usual <= 0 || slices.Max(y)-best < 6*usual || m.isLog() || m.surface.IsTable() {
		return m.surface.Predict
	}
	compressed := make([]float64, len(y))
	for i := range y {
		compressed[i] = math.Log1p((y[i] - best) / usual)
	}
	surface := surrogate.FitSurface(x, compressed, m.sample.encoded, surrogate.Settings{Categories: m.categories, Seed: m.study.Seed})
	return func(x []float64) float64 { return best + usual*math.Expm1(surface.Predict(x)) }
}
