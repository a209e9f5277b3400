package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/ranking"
	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner/compare"
)

const (
	mostBoxes = 30
	// With fewer instances than this, a box holds runs.
	enoughInstances = 5
	mostCells       = 20_000 // of the table by instance
)

type comparison struct {
	*compare.Comparison
	summary compare.Summary
	order   []int // of the variants, the best first
}

func comparisonPage(dir string) (page, error) {
	from, err := compare.Open(dir)
	if err != nil {
		return page{}, err
	}
	c := comparison{Comparison: from, summary: from.Summary()}
	c.order = stats.Ascending(stats.Map(c.summary.Variants, func(v compare.Standing) float64 { return v.ARPD }))
	// Where rounding alone separates the first few, the one that was tested against leads.
	if i := slices.IndexFunc(c.order, func(v int) bool { return c.summary.Variants[v].Best }); i > 0 {
		c.order[0], c.order[i] = c.order[i], c.order[0]
	}
	a := article{Name: nameOf(dir), Facts: c.scale()}
	if a.Headline, a.Verdict, a.Tone = c.verdict(); len(c.order) > 0 {
		a.Cards = []card{c.tableCard(), c.cactusCard(), c.boxCard(), c.settingsCard(), c.convergenceCard()}
	}
	return page{Title: a.Name, Articles: []article{a}}, nil
}

func (c comparison) scale() string {
	text := fmt.Sprintf("%s, %s, %s on paired seeds", words.Counted(len(c.Variants), "variant"),
		words.Counted(len(c.Instances), "instance"), words.Counted(c.Repeats, "repeat"))
	if len(c.Runs) < c.Size() {
		text += fmt.Sprintf("; unfinished, at %d of %d runs", len(c.Runs), c.Size())
	}
	return fmt.Sprintf("%s. Made by tune %s with seed %d.", text, c.Version, c.Seed)
}

// verdict speaks of the leader's class, since only that was tested against it.
func (c comparison) verdict() (headline, verdict string, t tone) {
	if len(c.order) == 0 {
		return "No results yet", "Results appear once every variant has run on an instance.", neutral
	}
	leader := c.summary.Variants[c.order[0]]
	verdict = fmt.Sprintf("Its average deviation from the best result on each instance (ARPD) is %s%%.", words.Figure(leader.ARPD))
	var rivals, near []string
	for _, v := range c.order[1:] {
		if rival := c.summary.Variants[v]; rival.Class == leader.Class {
			if rivals = append(rivals, rival.Name); !rival.Significant {
				near = append(near, rival.Name)
			}
		}
	}
	test := " (Wilcoxon signed-rank test with Holm's correction, at 5%)."
	if len(c.summary.Instances) == 1 {
		test += " This holds for the one instance alone."
	}
	switch {
	case leader.Failed == len(c.Runs)/len(c.Variants):
		return "Every run failed", "There is nothing to compare.", bad
	case len(rivals) == 0:
		return leader.Name + " has the smallest deviation", verdict + " No other variant of its class was there to test against it.", neutral
	case len(near) > 0:
		return leader.Name + " leads, but not clearly", verdict + " It is not significantly better than " + strings.Join(near, ", ") + test, neutral
	case len(rivals) < len(c.order)-1:
		return leader.Name + " leads, and is best of its class", verdict + " It is significantly better than every other " + leader.Class + " variant" + test, good
	}
	return leader.Name + " is best", verdict + " It is significantly better than every other variant" + test, good
}

func (c comparison) tableCard() card {
	result := card{Title: "Results", Wide: true, Tables: ranking.Leading(c.summary)}
	if t := ranking.Costs(c.summary); len(t.Rows) > 0 {
		result.Tables = append(result.Tables, t)
	}
	if t := ranking.BestKnown(c.summary); len(t.Rows) > 0 {
		result.Folds = append(result.Folds, fold{Summary: "Against the best-known values", Table: &t})
	}
	if t := ranking.PerInstance(c.summary); len(t.Rows)*len(t.Header) <= mostCells {
		result.Folds = append(result.Folds, fold{Summary: "By instance", Table: &t})
	}
	return result
}

func (c comparison) settingsCard() card {
	t := render.Table{Header: []string{"variant", "setting"}}
	for _, variant := range c.Variants {
		values, _ := export.Values(variant.Config)
		pairs := stats.Map(slices.Sorted(maps.Keys(values)), func(name string) string { return name + "=" + values[name] })
		t.Add(variant.Name, chart.Clip(strings.Join(pairs, ", "), 400))
	}
	result := card{Title: "Settings"}
	result.folded(t, 10, "variants")
	return result
}

func (c comparison) boxCard() card {
	result := card{Title: "Spread of the deviations", Lead: "Each box holds the middle half of the instances, and its bar is the median."}
	byRun := len(c.summary.Instances) < enoughInstances
	if byRun {
		result.Lead = "Each box holds the middle half of the runs, and its bar is the median."
	}
	shown := first(c.order, mostBoxes)
	if len(shown) < len(c.order) {
		result.Lead += fmt.Sprintf(" These are the best %d variants.", len(shown))
	}
	names, samples := make([]string, len(shown)), make([][]float64, len(shown))
	for i, v := range shown {
		names[i] = c.summary.Variants[v].Name
		for _, row := range c.summary.Instances {
			if byRun {
				samples[i] = append(samples[i], row.Cells[v].Deviations...)
			} else {
				samples[i] = append(samples[i], row.Cells[v].ARPD)
			}
		}
	}
	plot := chart.New(chart.Numbers(deviationTitle, false, append(slices.Concat(samples...), 0)...), chart.Rows("", names))
	for row, sample := range samples {
		plot.Box(row, sample)
	}
	return result.with(plot, chart.RowsHeight(len(shown)*4/3))
}
