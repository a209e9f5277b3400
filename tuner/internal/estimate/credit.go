package estimate

import (
	"math"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
)

// credit gives each proposer the gains of its settings over all that came before
// them. Recent ones count more, and the root keeps one early leap from deciding.
func (e *Estimates) credit(inOrder []acquisition.Point) {
	gains, tries := map[string]float64{}, map[string]float64{}
	var gain, tried, records float64
	best := inOrder[0].Score
	for i, p := range inOrder {
		proposer, recency := e.h.Candidate(p.Config).Proposer, stats.Square(float64(i+1)/float64(len(inOrder)))
		tries[proposer], tried = tries[proposer]+recency, tried+recency
		if p.Score < best {
			amount := recency * math.Sqrt(best-p.Score)
			gains[proposer], gain, records, best = gains[proposer]+amount, gain+amount, records+recency, p.Score
		}
	}
	e.Credit = map[string]float64{}
	for proposer, n := range tries {
		if gain > 0 {
			e.Credit[proposer] = (records*gains[proposer]/gain + 1) / (records*n/tried + 1)
		}
	}
}
