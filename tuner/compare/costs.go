package compare

import (
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/target"
)

// meanCosts returns a variant's named costs as means over the instances on
// which it succeeded. It is nil without any.
func (c *Comparison) meanCosts(variant string) (means map[string]float64) {
	var runs []Record
	counts := map[string]int{}
	for _, run := range c.Runs {
		if run.Variant == variant && run.Status == target.OK && len(c.Costs) > 0 {
			runs = append(runs, run)
			counts[run.Instance]++
		}
	}
	if len(runs) > 0 {
		means = map[string]float64{}
	}
	for _, run := range runs {
		for _, name := range c.Costs.Names() {
			means[name] = stats.Finite(means[name] + run.Costs[name]/float64(counts[run.Instance]*len(counts)))
		}
	}
	return means
}
