package compare

import (
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/journal"
)

const (
	confidence   = 0.95
	significance = 0.05
)

// Summary is the outcome of a comparison.
//
// Intervals and tests treat the instances as the sample. With only one
// instance they treat its repeats as the sample, and hold for it alone.
type Summary struct {
	Variants  []Standing `json:"variants"` // in the order given
	Friedman  Friedman   `json:"friedman"`
	Version   string     `json:"version"` // of tune
	Seed      uint64     `json:"seed"`
	Runs      int        `json:"runs"`
	Instances []Row      `json:"instances,omitempty"`
	// FailureCost, if positive, is what a failed run costs; otherwise see Cell.Deviations.
	FailureCost float64       `json:"failure_cost,omitempty"`
	Costs       journal.Costs `json:"costs,omitempty"`

	// Contrasts test the best of each class against the best of all or, after
	// TestAgainst, every other variant against the one named in Against.
	Contrasts []Contrast `json:"contrasts,omitempty"`
	Against   string     `json:"against,omitempty"`
	// Steps are those of an ablation, the start included.
	Steps []Step `json:"steps,omitempty"`
}

// Standing is how one variant did over all instances.
type Standing struct {
	Entrant

	// ARPD is the average relative percentage deviation from the best result on
	// each instance; smaller is better, whether costs are minimised or not.
	ARPD float64 `json:"arpd"`
	// Interval is the 95% confidence interval of ARPD, or nil for a sample of one.
	Interval *[2]float64 `json:"interval"`
	// Rank is the mean, over instances, of the rank of its ARPD among all variants.
	Rank float64 `json:"rank"`
	// Wins counts the instances where none of its class had a smaller ARPD, and
	// some run of its own succeeded.
	Wins int `json:"wins"`

	// Best marks the variant with the smallest ARPD of its class; the first, if several tie.
	Best bool `json:"best"`
	// P is from Wilcoxon's signed-rank test against that variant, for which it is 1.
	P float64 `json:"p"`
	// Holm is P corrected for the number of such tests.
	Holm float64 `json:"holm"`
	// Significant says that Holm is under 0.05.
	Significant bool `json:"significant"`

	Failed    int        `json:"failed"`               // runs
	BestKnown *BestKnown `json:"best_known,omitempty"` // nil if no instance has such a value

	// Times is nil unless costs are running times.
	Times *Times `json:"times,omitempty"`
	// Costs are the means of the named costs, over instances.
	Costs map[string]float64 `json:"costs,omitempty"`
}

// Friedman is the test of whether the variants rank alike.
type Friedman struct {
	Statistic float64 `json:"statistic"`
	P         float64 `json:"p"`
	Exact     bool    `json:"exact"` // otherwise P is from the χ² distribution
}

// Summary computes the measures from the runs that have finished. Without any
// it is empty.
func (c *Comparison) Summary() Summary {
	s := Summary{Instances: c.rows(), Version: c.Version, Seed: c.Seed, Runs: len(c.Runs), FailureCost: c.FailureCost, Costs: c.Costs}
	if len(s.Instances) == 0 {
		return s
	}
	ranks, sample := stats.AverageRanks(stats.Map(stats.Map(s.Instances, Row.arpds), tied)), s.sample()
	for v, entrant := range c.Variants {
		standing := Standing{Entrant: entrant, Rank: ranks[v], Costs: c.meanCosts(entrant.Name), BestKnown: c.bestKnown(s.Instances, v)}
		mean, low, high := stats.MeanInterval(column(sample, v), confidence)
		if standing.ARPD = mean; len(sample) > 1 {
			standing.Interval = &[2]float64{max(low, 0), high}
		}
		for _, row := range s.Instances {
			standing.Failed += row.Cells[v].Failed
		}
		standing.Times = c.times(s.Instances, v)
		s.Variants = append(s.Variants, standing)
	}
	s.countWins()
	s.testAgainstBest(sample)
	s.contrastClasses()
	s.Steps = s.steps(c.Ablation)
	s.Friedman.Statistic, s.Friedman.P, s.Friedman.Exact = stats.Friedman(stats.Map(sample, tied))
	return s
}

// sample returns the variants' deviations on each instance or, with only one, in
// each repeat.
func (s *Summary) sample() [][]float64 {
	if len(s.Instances) == 1 {
		return s.Instances[0].byRepeat()
	}
	return stats.Map(s.Instances, Row.arpds)
}

func (s *Summary) countWins() {
	for _, row := range s.Instances {
		arpd := tied(row.arpds())
		leaders := s.leaders(arpd)
		for v, standing := range s.Variants {
			if cell := row.Cells[v]; arpd[v] == arpd[leaders[standing.Class]] && cell.Failed < len(cell.Deviations) {
				s.Variants[v].Wins++
			}
		}
	}
}

func (s *Summary) testAgainstBest(sample [][]float64) {
	leaders := s.leaders(s.arpds())
	var tested []*Standing
	var p []float64
	for v := range s.Variants {
		standing := &s.Variants[v]
		leader := leaders[standing.Class]
		standing.Best, standing.P, standing.Holm = v == leader, 1, 1
		if !standing.Best {
			standing.P, _ = stats.Wilcoxon(differences(sample, v, leader))
			tested, p = append(tested, standing), append(p, standing.P)
		}
	}
	for i, holm := range stats.Holm(p) {
		tested[i].Holm, tested[i].Significant = holm, holm < significance
	}
}

// leaders returns, for each class, the first variant with the smallest score.
func (s *Summary) leaders(score []float64) map[string]int {
	leaders := map[string]int{}
	for v, standing := range s.Variants {
		if leader, known := leaders[standing.Class]; !known || score[v] < score[leader] {
			leaders[standing.Class] = v
		}
	}
	return leaders
}

func (r Row) arpds() []float64 {
	return stats.Map(r.Cells, func(cell Cell) float64 { return cell.ARPD })
}

// byRepeat returns the variants' deviations in each repeat.
func (r Row) byRepeat() [][]float64 {
	byVariant := stats.Map(r.Cells, func(cell Cell) []float64 { return cell.Deviations })
	return stats.Map(stats.Indices(len(byVariant[0])), func(repeat int) []float64 { return column(byVariant, repeat) })
}

func column(blocks [][]float64, v int) []float64 {
	return stats.Map(blocks, func(block []float64) float64 { return block[v] })
}
