package propose

import "github.com/aeatune/aeatune/tuner/internal/history"

// isStarting reports whether the models have too little to go by: for an eighth
// of the budget or four runs a parameter.
func (r Request) isStarting() bool {
	return !r.Ready() || 8*r.Progress() < 1 && len(r.Runs) < 4*len(r.Categories)
}

// initial makes the first configurations. It draws all parameters at random, or
// keeps some from a setting that was given: those are often good, and seldom fail.
type initial struct{}

func (initial) Propose(r Request) Proposal {
	from, share := r.Default.X, 0.2+1.6*r.Rand.Float64()
	switch {
	case r.Successes == 0 && len(r.Results) > r.Window:
		share = 1
	case len(r.Promising) > 0 && len(r.Runs)%2 == 1:
		return earlier{}.Propose(r)
	case len(r.Starts) == 0 && !r.Space.DeclaresDefault():
		share = 1
	case r.Ready() && r.Rand.IntN(2) == 0:
		from = r.Ranked[0].X
	case len(r.Starts) > 0:
		from = r.Space.Encode(r.Starts[r.Rand.IntN(len(r.Starts))])
	}
	return Proposal{Resample(r.History, from, share, r.Rand), history.Explore, history.Random}
}
