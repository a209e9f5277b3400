package stats

// DefaultPenalty is the k of PAR-k, the mean running time in which a time-out
// counts as k cutoffs.
const DefaultPenalty = 10
