package explain

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
)

// A view is a surface, with the way back from its values to those of the observations.
type view struct {
	*surrogate.Surface
	restore func(float64) float64
}

func (v view) at(x []float64) float64 { return v.restore(v.Predict(x)) }

// closeUp returns the view for questions about good settings. Where a few
// settings are far worse than the rest, the surface swings about to meet them,
// by more than good settings differ; a second one is then fitted to the
// logarithm of shifted costs. It predicts a typical cost, not the mean.
func (m *model) closeUp() view {
	x, y := m.withFailures()
	var spread []float64
	for _, i := range surrogate.Scattered(x, m.categories, 200) {
		spread = append(spread, y[i])
	}
	best := slices.Min(y)
	usual := stats.Quantile(spread, 0.5) - best
	if usual <= 0 || slices.Max(y)-best < 6*usual || m.isLog() || m.surface.IsTable() {
		return m.surface
	}
	compressed := make([]float64, len(y))
	for i := range y {
		compressed[i] = math.Log1p((y[i] - best) / usual)
	}
	return view{m.surfaceOf(x, compressed), func(y float64) float64 { return best + usual*math.Expm1(y) }}
}
