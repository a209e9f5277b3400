package stats

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
)

// The exact test is given up beyond these.
const (
	mostExactColumns = 8
	mostExactSteps   = 2_000_000
)

// Friedman tests whether the columns rank alike across blocks, and returns the
// statistic, corrected for ties, and its p-value. That is exact, given each
// block's ties, when counting is quick; otherwise it comes from the χ²
// distribution. If every block is wholly tied, p is 1.
func Friedman(blocks [][]float64) (statistic, p float64, exact bool) {
	ranks := centredRanks(blocks)
	if len(ranks) == 0 {
		return 0, 1, true
	}
	totals, spread := make([]float64, len(ranks[0])), 0.0
	for _, block := range ranks {
		spread += floats.Dot(block, block)
		floats.Add(totals, block)
	}
	freedom, observed := float64(len(totals)-1), floats.Dot(totals, totals)
	statistic = freedom * observed / spread
	if p, exact = shuffledTail(ranks, observed); !exact {
		p = distuv.ChiSquared{K: freedom}.Survival(statistic)
	}
	return statistic, p, exact
}

// centredRanks returns the ranks less their mean, leaving out wholly
// tied blocks, which say nothing.
func centredRanks(blocks [][]float64) (centred [][]float64) {
	for _, block := range blocks {
		ranks := Ranks(block)
		if floats.AddConst(-float64(len(ranks)+1)/2, ranks); floats.Dot(ranks, ranks) > 0 {
			centred = append(centred, ranks)
		}
	}
	return centred
}

// An outcome is the columns' rank totals, sorted since their order does not
// matter to the statistic, with the chance of reaching them.
type outcome struct {
	totals [mostExactColumns]float64
	chance float64
}

// shuffledTail is the chance that the squared totals sum to at least observed
// when every block is shuffled. It is not ok if counting would take too long.
func shuffledTail(ranks [][]float64, observed float64) (tail float64, ok bool) {
	columns := len(ranks[0])
	if columns > mostExactColumns {
		return 0, false
	}
	orders := combin.Permutations(columns, columns)
	outcomes := []outcome{{chance: 1}}
	stepsLeft := mostExactSteps
	for done, block := range ranks {
		steps := len(outcomes) * len(orders)
		if steps > stepsLeft/(len(ranks)-done) {
			return 0, false
		}
		stepsLeft -= steps
		outcomes = addShuffled(outcomes, block, orders)
	}
	for _, o := range outcomes {
		if floats.Dot(o.totals[:], o.totals[:]) >= observed {
			tail += o.chance
		}
	}
	return min(1, tail), true
}

// addShuffled returns the outcomes after one more block, in any of the orders.
func addShuffled(before []outcome, block []float64, orders [][]int) (after []outcome) {
	places := map[[mostExactColumns]float64]int{}
	for _, from := range before {
		for _, order := range orders {
			totals := from.totals
			for column, source := range order {
				totals[column] += block[source]
			}
			slices.Sort(totals[:len(block)])
			place, seen := places[totals]
			if !seen {
				place, places[totals] = len(after), len(after)
				after = append(after, outcome{totals: totals})
			}
			after[place].chance += from.chance / float64(len(orders))
		}
	}
	return after
}
