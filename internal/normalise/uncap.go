package normalise

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
)

// uncap replaces each lower bound by the value expected above it.
func (s *Scores) uncap(d *Sample, guess []float64, mse float64) {
	bounds, spread := slices.Clone(s.Y), math.Sqrt(mse)
	for _, members := range d.ByInstance {
		capped := slices.DeleteFunc(slices.Clone(members), func(i int) bool { return !d.Runs[i].Capped })
		for _, i := range capped {
			s.Y[i] += spread
		}
		for range 8 {
			offset := stats.MeanOf(s.Y, members) - stats.MeanOf(guess, members)
			for _, i := range capped {
				expected := offset + guess[i]
				a := min((bounds[i]-expected)/spread, 6)
				lift := math.Exp(-a*a/2) / math.Sqrt(math.Pi/2) / math.Erfc(a/math.Sqrt2)
				s.Y[i] = max(expected+spread*lift, bounds[i])
				s.Imputed[i] = mse * max(1+a*lift-lift*lift, 0)
			}
		}
	}
}
