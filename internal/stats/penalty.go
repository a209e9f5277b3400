package stats

// DefaultPenalty is the k of PAR-k, the mean running time in which a time-out
// counts as k cutoffs.
const DefaultPenalty = 10

// Loss turns a cost into a number to minimise, and back.
func Loss(maximize bool, cost float64) float64 {
	if maximize {
		return -cost
	}
	return cost
}
