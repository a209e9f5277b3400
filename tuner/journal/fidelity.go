package journal

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

// Fidelity offers cheaper, rougher runs. The zero value offers none.
type Fidelity struct {
	Name   string    `json:"name"`   // of what a level counts, such as epochs
	Levels []float64 `json:"levels"` // rising; the last is full fidelity
}

// Full returns the highest level, or 0 if there are none.
func (f Fidelity) Full() float64 {
	if len(f.Levels) == 0 {
		return 0
	}
	return f.Levels[len(f.Levels)-1]
}

// Share returns how much of a full run a run at that level is.
func (f Fidelity) Share(level float64) float64 {
	if level == 0 || len(f.Levels) == 0 {
		return 1
	}
	return level / f.Full()
}

// Spent counts runs in full runs.
func (f Fidelity) Spent(runs []Run) (spent float64) {
	for _, run := range runs {
		spent += f.Share(run.Fidelity)
	}
	return math.Round(spent*1e6) / 1e6 // three thirds are one
}

// FullRuns returns those of the runs that were made at full fidelity.
func (f Fidelity) FullRuns(runs []Run) []Run {
	return slices.DeleteFunc(slices.Clone(runs), func(run Run) bool { return f.Share(run.Fidelity) < 1 })
}

func (f Fidelity) check(space *spaces.Space) error {
	switch {
	case f.Name == "" && len(f.Levels) == 0:
		return nil
	case f.Name == "" || len(f.Levels) < 2:
		return input.Errorf("a fidelity needs a name and two levels or more, as in epochs=1,3,9,27")
	case slices.ContainsFunc(space.Parameters(), func(p spaces.Parameter) bool { return p.Name == f.Name }):
		return input.Errorf("%s is both the fidelity and a parameter: take it out of the space", input.Excerpt(f.Name))
	}
	below := 0.0
	for _, level := range f.Levels {
		if !(level > below) || math.IsInf(level, 0) {
			return input.Errorf("the levels of %s must be positive, finite and rising", input.Excerpt(f.Name))
		}
		below = level
	}
	return nil
}
