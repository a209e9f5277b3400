package search

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

type (
	Setup = history.Setup
	Trial = history.Trial
)

func failed(r target.Result) bool { return math.IsNaN(r.Cost) }

// A costFunc is a target. NaN is a failed run.
type costFunc func(trial Trial, noise *rand.Rand) float64

// A study drives a search as the tuner does, with results a window behind.
type study struct {
	*Search
	cost     costFunc
	noise    *rand.Rand
	window   int
	trials   []Trial
	outcomes []target.Result
	observed int
	second   func(Trial) float64 // a second cost, if the setup has one
}

func newStudy(setup Setup, cost costFunc) *study {
	setup.Window = 8
	return &study{Search: New(setup), cost: cost, noise: rand.New(rand.NewPCG(setup.Seed, 1)), window: 8}
}

// step makes one run, and reports whether there was one to make.
func (s *study) step(budget int) bool {
	s.observeUpTo(len(s.trials) - s.window + 1)
	trial, ok := s.Propose(budget)
	if !ok {
		return false
	}
	s.Issue(trial)
	outcome := target.Result{Cost: s.cost(trial, s.noise)}
	if trial.Cap > 0 && outcome.Cost > trial.Cap {
		outcome = target.Result{Cost: trial.Cap, Status: target.Capped}
	}
	s.trials, s.outcomes = append(s.trials, trial), append(s.outcomes, outcome)
	return true
}

func (s *study) observeUpTo(end int) {
	for ; s.observed < end; s.observed++ {
		var further []float64
		if s.second != nil {
			further = []float64{s.second(s.trials[s.observed])}
		}
		s.Observe(s.observed, s.outcomes[s.observed], further...)
	}
}

// finish spends the budget and returns the winner.
func (s *study) finish(budget int) spaces.Config {
	for more := true; more && s.Spent() < float64(budget); {
		more = s.step(budget)
	}
	s.observeUpTo(len(s.trials))
	best, _ := s.Best()
	return best
}

// share returns the share of the trials from an index on for which f holds.
func (s *study) share(from int, f func(Trial, target.Result) bool) (share float64) {
	for i := from; i < len(s.trials); i++ {
		if f(s.trials[i], s.outcomes[i]) {
			share += 1 / float64(len(s.trials)-from)
		}
	}
	return share
}

func newSpace(t testing.TB, parts ...spaces.Part) *spaces.Space {
	t.Helper()
	space, err := spaces.New(parts...)
	if err != nil {
		t.Fatal(err)
	}
	return space
}

// cube has the reals x0, x1, ... in [0, 1].
func cube(t testing.TB, n int) *spaces.Space {
	var parts []spaces.Part
	for i := range n {
		parts = append(parts, spaces.Real(fmt.Sprint("x", i), 0, 1).Default("0.5"))
	}
	return newSpace(t, parts...)
}

// bowl is 0 where the parameters are 0.2 and 0.8 in turn, and 0.09 for each at its default.
func bowl(config spaces.Config) (loss float64) {
	for i, v := range config.Space().Encode(config) {
		loss += math.Pow(v-0.2-0.6*float64(i%2), 2)
	}
	return loss
}

func noisyBowl(trial Trial, noise *rand.Rand) float64 {
	return 1 + float64(trial.Instance%7) + bowl(trial.Config) + 0.02*noise.NormFloat64()
}

// typical returns the geometric mean of f over some seeds.
func typical(seeds uint64, f func(seed uint64) float64) float64 {
	var sum float64
	for seed := range seeds {
		sum += math.Log(cmp.Or(f(seed), 1e-9))
	}
	return math.Exp(sum / float64(seeds))
}

// count returns for how many of some seeds f holds.
func count(seeds uint64, f func(seed uint64) bool) (n int) {
	for seed := range seeds {
		if f(seed) {
			n++
		}
	}
	return n
}
