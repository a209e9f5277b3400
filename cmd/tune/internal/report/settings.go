package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/explain"
	"github.com/aeatune/aeatune/tuner/journal"
)

const (
	mostSettings = 10
	mostColumns  = 6 // of parameters, in the table of settings
)

// A setting is what the calibration runs of one configuration measured.
type setting struct {
	config   spaces.Config
	runs     []journal.Run
	adjusted []float64 // the costs, as on an average instance
}

func (t *setting) cost() float64 { return stats.Mean(t.adjusted) }

// rankedSettings returns those that have a cost: the winner, and then the rest by
// a cautious bound. The best of many single runs is mostly luck, so the bound
// is as wide as the luck to be expected among all the settings.
func (s Study) rankedSettings() (settings []*setting) {
	byKey := map[string]*setting{}
	for _, trial := range s.History {
		key := trial.Run.Config.Key()
		if byKey[key] == nil {
			byKey[key] = &setting{config: trial.Run.Config}
			settings = append(settings, byKey[key])
		}
		byKey[key].adjusted = append(byKey[key].adjusted, trial.Cost)
	}
	for _, run := range s.study.Fidelity.FullRuns(s.study.Runs) {
		if t := byKey[run.Config.Key()]; t != nil {
			t.runs = append(t.runs, run)
		}
	}
	noise, winner := s.noiseOf(settings), byKey[s.Winner.Key()]
	luck := noise * math.Sqrt(2*math.Log(float64(len(settings))))
	return stats.Pick(settings, stats.Ascending(stats.Map(settings, func(t *setting) float64 {
		switch {
		case t == winner:
			return math.Inf(-1)
		case 2*len(t.adjusted) <= len(t.runs):
			return math.Inf(1) // it mostly fails
		}
		return s.loss(t.cost()) + luck/math.Sqrt(float64(len(t.adjusted)))
	})))
}

// loss is a cost to minimise, on the scale on which its noise is about even.
func (s Study) loss(cost float64) float64 {
	if s.study.Runtime {
		return math.Log(max(cost, math.SmallestNonzeroFloat64))
	}
	return stats.Loss(s.study.Maximize, cost)
}

// noiseOf is the standard deviation of the losses of one setting, or 0 if none has two.
func (s Study) noiseOf(settings []*setting) float64 {
	var misses []float64
	freedom := 0
	for _, t := range settings {
		losses := stats.Map(t.adjusted, s.loss)
		floats.AddConst(-stats.Mean(losses), losses)
		misses, freedom = append(misses, losses...), freedom+len(losses)-1
	}
	return floats.Norm(misses, 2) / math.Sqrt(float64(max(freedom, 1)))
}

// rankedParameters returns all, those that tell most about the cost first.
func (s Study) rankedParameters() []spaces.Parameter {
	const screened = 40
	all := s.study.Space.Parameters()
	if s.Model.Usable {
		return stats.Map(s.Parameters, func(p explain.Parameter) spaces.Parameter {
			return all[slices.IndexFunc(all, func(q spaces.Parameter) bool { return q.Name == p.Name })]
		})
	}
	x := stats.Map(s.History, func(t explain.Trial) []float64 { return s.study.Space.Encode(t.Run.Config) })
	ranks := stats.Ranks(stats.Map(s.History, func(t explain.Trial) float64 { return t.Cost }))
	return stats.Pick(all, stats.Distinct(append(stats.Screen(x, ranks, s.study.Space.Categories(), screened), stats.Indices(len(all))...)))
}

// bestTable has the first n settings, and the default.
func (s Study) bestTable(n int) render.Table {
	if len(s.settings) < 2 {
		return render.Table{}
	}
	shown, parameters := first(s.settings, n), first(s.ranked, mostColumns)
	if standard := s.measured(s.study.Space.Default()); standard != nil && !slices.Contains(shown, standard) {
		shown = append(shown, standard)
	}
	t := render.Table{Header: []string{"setting", "runs", "mean " + s.unit(), "adjusted", "failed"}}
	for _, p := range parameters {
		t.Header = append(t.Header, p.Name)
	}
	for _, one := range shown {
		mean := "-"
		if cost := s.study.MeanCost(one.runs); !math.IsNaN(cost) {
			mean = words.Figure(cost)
		}
		failed := slices.DeleteFunc(slices.Clone(one.runs), func(run journal.Run) bool { return run.Status == target.OK || run.Status == target.Capped })
		t.Add(append([]string{s.nameOf(one), fmt.Sprint(len(one.runs)), mean, words.Figure(one.cost()), fmt.Sprint(len(failed))},
			stats.Map(parameters, func(p spaces.Parameter) string { return s.value(p.Name, one.config.Text(p.Name)) })...)...)
	}
	if len(s.Failures) == 0 {
		t.Drop("failed")
	}
	if len(s.study.Instances) > 1 || s.study.Capping {
		t.Notes = []string{"Adjusted: as on an average instance."}
		if s.study.Runtime {
			t.Notes = []string{"Adjusted: as on a typical instance, and with any capped run at its estimated full time."}
		}
	} else {
		t.Drop("adjusted")
	}
	if slices.ContainsFunc(shown, func(t *setting) bool { return s.loss(t.cost()) < s.loss(shown[0].cost()) }) {
		t.Notes = append(t.Notes, s.whyNotTheLeast())
	}
	if len(parameters) < len(s.ranked) {
		t.Notes = append(t.Notes, fmt.Sprintf("These are %d of the %d parameters.", len(parameters), len(s.ranked)))
	}
	return t
}

func (s Study) whyNotTheLeast() string {
	if len(s.study.Limits) > 0 {
		return "A setting that measured better than the " + s.leader() + " may break a limit, or have been lucky."
	}
	return fmt.Sprintf("Among %d settings, some can measure better than the %s by luck. The search also weighs the runs of similar settings.", len(s.settings), s.leader())
}

// nameOf gives a setting's role, or else the number of its first run.
func (s Study) nameOf(t *setting) string {
	role := strings.Replace(roleOf(s.study, journal.Point{Config: t.config}), "winner", s.leader(), 1)
	return cmp.Or(role, fmt.Sprint("from run ", t.runs[0].Index+1))
}

// measured is nil for a configuration that has no cost.
func (s Study) measured(config spaces.Config) *setting {
	key := config.Key()
	if i := slices.IndexFunc(s.settings, func(t *setting) bool { return t.config.Key() == key }); i >= 0 {
		return s.settings[i]
	}
	return nil
}

func (s Study) bestCard() card {
	if len(s.settings) < 2 {
		return card{}
	}
	return card{
		Title: "The best settings", Wide: true, Tables: []render.Table{s.bestTable(mostSettings)},
		Lead: "Measured in calibration. The fewer runs a setting has, the lower it ranks.",
	}
}
