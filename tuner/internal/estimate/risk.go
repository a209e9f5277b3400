package estimate

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	// Tolerance is the predicted chance of failure that a recommendation may have for free.
	Tolerance = 0.05
	// failureScore is about what a certain failure is worth, in scores.
	failureScore = 4
	maxSuspects  = 8
)

// risk is what scores leave out: failures, and rare runs that move the mean cost.
type risk struct {
	failure         *surrogate.Forest   // on the instance and the parameters; nil without failures
	aversion        float64             // the penalty for each unit of chance
	suspects        []int               // instances on which settings fail that work elsewhere
	excused         map[int]bool        // tasks on which nothing runs, not even the default
	tails           []*surrogate.Forest // the mean surplus from disasters, and from windfalls
	normalise.Curve                     // turns a surplus into scores
	disasters       map[int]float64     // the surplus of each, by result
}

// fitFailures learns which configurations fail, and where.
func (f *Fit) fitFailures(d data) {
	h := d.of
	if len(d.ID) == len(h.earlier)+f.seen {
		return
	}
	alive := map[int]bool{}
	for _, run := range d.Runs {
		alive[run.Instance] = true
	}
	// Without noise one success clears a setting. With it, a chance of failing remains.
	if f.aversion = failureScore; !h.Deterministic {
		f.aversion *= 8
	}
	f.excused = map[int]bool{}
	for id, r := range h.results(f.seen) {
		if task := h.task(r); !alive[task] && (r.By == h.Default || id < 0) {
			f.excused[task] = true
		}
	}
	var x [][]float64
	var failed []float64
	for id, r := range h.results(f.seen) {
		instance := float64(r.Instance)
		if id < 0 {
			instance = float64(h.Instances) // what failed in another study may work in this one
		}
		if _, scored := f.fitted[id]; scored && !r.Capped() {
			x, failed = append(x, onInstance(r.By.X, instance)), append(failed, 0)
		} else if !scored && !f.excused[h.task(r)] {
			x, failed = append(x, onInstance(r.By.X, instance)), append(failed, 1)
		}
	}
	if len(x) == 0 {
		return
	}
	f.failure = surrogate.FitRare(x, failed, surrogate.Settings{Categories: append(slices.Clone(h.Categories), h.Instances+1), Seed: h.Seed + uint64(f.seen)})
	for i, row := range x {
		setting, instance := row[:len(row)-1], int(row[len(row)-1])
		if failed[i] > 0 && instance < h.Instances && len(f.suspects) < maxSuspects && !slices.Contains(f.suspects, instance) &&
			f.failureOn(setting, float64(instance)) > f.failureOn(setting, math.NaN())+0.4 {
			f.suspects = append(f.suspects, instance)
		}
	}
}

func onInstance(x []float64, instance float64) []float64 { return append(slices.Clip(x), instance) }

func (f *Fit) failureOn(x []float64, instance float64) float64 {
	chance, _ := f.failure.Predict(onInstance(x, instance))
	return chance
}

// Hazard returns the chance that x fails, on the instance where that is likeliest.
func (f *Fit) Hazard(x []float64) float64 {
	if f.failure == nil {
		return 0
	}
	chance := f.failureOn(x, math.NaN())
	for _, instance := range f.suspects {
		chance = max(chance, f.failureOn(x, float64(instance)))
	}
	return chance
}

// Penalty is what the risks of x add to its score, given the chance of failure that is tolerated.
func (f *Fit) Penalty(x []float64, score, tolerated float64) float64 {
	return f.failurePenalty(x, tolerated) + f.Shift(score, f.surplus(x))
}

// failurePenalty grows without bound as failure nears certainty, so no extrapolated gain outweighs it.
func (f *Fit) failurePenalty(x []float64, tolerated float64) float64 {
	chance := f.Hazard(x)
	return f.aversion * max(chance-tolerated, 0) / (1.01 - chance)
}

// IsBlemished reports whether a run failed where others do not, or was so bad
// that it decides the mean of its configuration's runs.
func (e *Estimates) IsBlemished(r *history.Run) bool {
	if r.Seen == 0 || r.Failed() {
		return r.Seen > 0 && !e.excused[e.h.task(r)]
	}
	if _, scored := e.fitted[r.Seen-1]; !scored && r.Seen <= e.seen {
		return true // its cost is a penalty
	}
	surplus := e.disasters[r.Seen-1]
	return surplus > 0 && e.Shift(e.prediction(r.By).mean, surplus/float64(len(r.By.Runs))) > 1
}

// IsSuspect reports whether settings like c fail on an instance where c has not run.
func (e *Estimates) IsSuspect(c *history.Candidate) bool {
	return slices.ContainsFunc(e.suspects, func(instance int) bool {
		return !c.RanOn(instance) && e.failureOn(c.X, float64(instance)) > 0.5
	})
}
