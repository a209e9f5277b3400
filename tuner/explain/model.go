package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/tuner"
)

const (
	// A model that predicts less than poor explains nothing, and less than fair, only roughly.
	poor, fair = 0.2, 0.6
	// With more Doubt than this, a share is often off by over 0.05.
	doubtful = 0.04
	// fewestJudges held-out settings can tell a model from luck.
	fewestJudges = 5
)

// Model describes the model of cost that is fitted to a study's runs.
type Model struct {
	Usable bool `json:"usable"`
	// OutOfBag is the share of the variance that it predicts (R²) for settings it has not seen.
	OutOfBag float64 `json:"out_of_bag"`
	// Doubt estimates the share of the variance over the whole space that the runs leave open.
	Doubt float64 `json:"doubt"`
	// Log says that it models the logarithm of the cost, shifted if need be. Shares
	// are then of the variance of that, and predicted costs are typical ones, not means.
	Log bool `json:"log"`
	// Noise is the difference in cost, from the winner's, that the study cannot tell from none.
	Noise float64 `json:"noise"`
	// Statement says in words how well it predicts.
	Statement string `json:"statement"`
}

type model struct {
	Model
	*observations
	study  *tuner.Study
	sample sample
	// surface gives shares and effects, and near the costs of single settings.
	surface, near view

	predicted []float64 // for each observation
	tolerance float64   // Noise, on the scale of y
}

// newModel models the cost as it is, unless it is a time, or only its logarithm
// can be predicted, or it spans magnitudes and its logarithm is clearly easier.
func newModel(study *tuner.Study) (*model, error) {
	sample, err := sampleOf(study)
	if err != nil {
		return nil, err
	}
	m := fit(study, sample, study.Runtime)
	if !m.Log && (!m.Usable || m.spansMagnitudes()) {
		if other := fit(study, sample, true); other.Usable && (!m.Usable || 1-other.OutOfBag < 0.7*(1-m.OutOfBag)) {
			m = other
		}
	}
	if m.surface.Surface == nil {
		return m, nil
	}
	// A few terrible runs may be all that makes the plain surface useless.
	if m.near = m.closeUp(); !m.Usable && m.near.Surface != m.surface.Surface {
		m.surface, m.Log = m.near, true
		m.judge()
	}
	if m.Usable {
		m.measureNoise()
	}
	return m, nil
}

func fit(study *tuner.Study, sample sample, log bool) *model {
	m := &model{observations: observe(study, log), study: study, sample: sample}
	m.Log = m.isLog()
	if len(m.y) < 2*max(m.instances, 1) {
		m.Statement = "There are too few costs to say which parameters matter."
		return m
	}
	x, y := m.withFailures()
	if slices.Min(y) == slices.Max(y) {
		m.Statement = "Every setting tried had the same cost, so there is nothing to explain. Check that the target reads its parameters."
		return m
	}
	m.surface = view{m.surfaceOf(x, y), func(y float64) float64 { return y }}
	m.judge()
	return m
}

func (m *model) surfaceOf(x [][]float64, y []float64) *surrogate.Surface {
	return surrogate.FitSurface(x, y, m.sample.encoded, surrogate.Settings{Categories: m.categories, Seed: m.study.Seed})
}

func (m *model) judge() {
	explained, judges := m.surface.OutOfBag()
	quality := fmt.Sprintf("it predicts %s of the variance on settings it has not seen (out-of-bag R² = %.2f).", words.Percent(explained), explained)
	if m.surface.IsTable() {
		quality = fmt.Sprintf("every setting has been run, and %s of the variance between them is not noise.", words.Percent(explained))
	}
	// Few judges are easily pleased by chance.
	m.OutOfBag, m.Usable = explained, judges >= fewestJudges && explained >= max(poor, 4/float64(judges)) || explained > 0.999
	m.Doubt = m.surface.Doubt()
	switch {
	case !m.Usable && (judges < fewestJudges || explained >= poor):
		m.Statement = "Too few settings have been tried to say which parameters matter."
	case !m.Usable:
		m.Statement = "The model is too poor to explain anything: " + quality + " The parameters may matter little, noise may hide their effects, or the runs may be too few."
	case explained < fair:
		m.Statement = "The model is rough, so trust only its large effects: " + quality
	default:
		m.Statement = "The model is good: " + quality
	}
	if m.Usable && m.Doubt > doubtful {
		m.Statement += " Parts of the space have few runs, so the shares are uncertain."
	}
}

// measureNoise takes two standard errors of the winner's mean, from the scatter
// of the better runs about the model, and no less than the model's own grain.
func (m *model) measureNoise() {
	m.predicted = stats.Map(m.x, m.near.at)
	var misses []float64
	good, repeats, key := stats.Quantile(m.predicted, 0.5), 0, m.study.Best.Key()
	for i, predicted := range m.predicted {
		if predicted <= good {
			misses = append(misses, math.Abs(m.y[i]-predicted))
		}
		if m.study.Runs[m.runs[i]].Config.Key() == key {
			repeats++
		}
	}
	overSpace := stats.Map(m.sample.encoded[:200], m.near.at)
	const medianMiss, grain = 0.6745, 0.02 // of a standard deviation
	standardError := stats.Quantile(misses, 0.5) / medianMiss / math.Sqrt(float64(cmp.Or(repeats, 1)))
	m.tolerance = max(2*standardError, grain*stat.StdDev(overSpace, nil))
	winner := m.predict(m.study.Best)
	m.Noise = math.Abs(m.scale.cost(winner+m.tolerance) - m.scale.cost(winner))
}

func (m *model) predict(config spaces.Config) float64 {
	return m.near.at(m.study.Space.Encode(config))
}
