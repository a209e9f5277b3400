package explain

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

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
	spread := stats.Pick(y, surrogate.Scattered(x, m.categories, 200))
	best := slices.Min(y)
	usual := stats.Quantile(spread, 0.5) - best
	if usual <= 0 || slices.Max(y)-best < 6*usual || m.isLog() || m.surface.IsTable() {
		return m.surface
	}
	compressed := stats.Map(y, func(y float64) float64 { return math.Log1p((y - best) / usual) })
	return view{m.surfaceOf(x, compressed), func(y float64) float64 { return best + usual*math.Expm1(y) }}
}

// examine says what each parameter does to the winner. Its share there is the
// local parameter importance of Biedenkapp and others (2018).
func (m *model) examine(parameters []Parameter) {
	var total float64
	for i, p := range parameters {
		if m.study.Best.Active(p.Name) {
			parameters[i].Leeway, parameters[i].NearWinner = m.leeway(p), m.varianceAlong(p)
			total += parameters[i].NearWinner
		}
	}
	for i := 0; total > 0 && i < len(parameters); i++ {
		parameters[i].NearWinner /= total
	}
}

// varianceAlong is that of the predictions as one parameter of the winner takes its legal values.
func (m *model) varianceAlong(p Parameter) float64 {
	const steps = 30
	count, x := m.categories[p.column], m.study.Space.Encode(m.study.Best)
	predictions := []float64{m.predict(m.study.Best)}
	for k := range min(cmp.Or(count, steps), 2*steps) {
		if x[p.column] = float64(k); count == 0 {
			x[p.column] = (float64(k) + 0.5) / steps
		}
		if config, legal := m.study.Space.Decode(x); legal {
			predictions = append(predictions, m.predict(config))
		}
	}
	if len(predictions) > 2 {
		predictions = predictions[1:] // the winner's value is no likelier than another
	}
	return stat.PopVariance(predictions, nil)
}
