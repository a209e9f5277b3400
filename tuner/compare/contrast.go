package compare

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
)

// Contrast is the paired test of one variant against another, of any class.
type Contrast struct {
	Variant string `json:"variant"`
	Against string `json:"against"`

	// Difference is the variant's ARPD minus the other's: negative is better.
	Difference float64 `json:"difference"`
	// Interval is the 95% confidence interval of Difference, or nil for a sample of one.
	Interval *[2]float64 `json:"interval"`
	// Better, Tied and Worse count the instances or, with only one, its repeats.
	Better int `json:"better"`
	Tied   int `json:"tied"`
	Worse  int `json:"worse"`

	P           float64 `json:"p"`    // from Wilcoxon's signed-rank test
	Holm        float64 `json:"holm"` // P corrected for the number of contrasts
	Significant bool    `json:"significant"`
}

// TestAgainst replaces the contrasts with those of every other variant against
// the one named.
func (s *Summary) TestAgainst(name string) error {
	if len(s.Variants) == 0 {
		return nil
	}
	names := stats.Map(s.Variants, func(v Standing) string { return v.Name })
	reference := slices.Index(names, name)
	if reference < 0 {
		return input.Unknown("variant", name, names)
	}
	s.Against = name
	s.contrast(reference, func(Standing) bool { return true })
	return nil
}

// contrastClasses tests the best of each class against the best of all.
func (s *Summary) contrastClasses() {
	best := floats.MinIdx(s.arpds())
	s.contrast(best, func(v Standing) bool { return v.Best })
}

func (s *Summary) contrast(reference int, wanted func(Standing) bool) {
	s.Contrasts = nil
	sample := s.sample()
	for v, standing := range s.Variants {
		if v != reference && wanted(standing) {
			c := newContrast(differences(sample, v, reference))
			c.Variant, c.Against = standing.Name, s.Variants[reference].Name
			s.Contrasts = append(s.Contrasts, c)
		}
	}
	for i, holm := range stats.Holm(stats.Map(s.Contrasts, func(c Contrast) float64 { return c.P })) {
		s.Contrasts[i].Holm, s.Contrasts[i].Significant = holm, holm < significance
	}
}

func newContrast(differences []float64) Contrast {
	mean, low, high := stats.MeanInterval(differences, confidence)
	c := Contrast{Difference: mean}
	c.P, _ = stats.Wilcoxon(differences)
	if len(differences) > 1 {
		c.Interval = &[2]float64{low, high}
	}
	for _, difference := range differences {
		switch {
		case difference < 0:
			c.Better++
		case difference > 0:
			c.Worse++
		default:
			c.Tied++
		}
	}
	return c
}
