package tuner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

// deadlines is a problem of our own: order the jobs of one machine so that they
// are as little late as possible.
type deadlines []struct{ takes, due int }

func (d deadlines) Size() int { return len(d) }

func (d deadlines) Cost(order algebra.Permutation) float64 {
	now, late := 0, 0
	for _, job := range order {
		now += d[job].takes
		late += max(now-d[job].due, 0)
	}
	return float64(late)
}

// Calibrate ADE on a problem of your own, and compare the winner with the
// default on instances that the tuner has not seen.
func Example_yourOwnProblem() {
	instances, names, rng := map[string]deadlines{}, []string{}, algebra.NewRand(1)
	for i := range 20 {
		jobs := make(deadlines, 30)
		for j := range jobs {
			jobs[j].takes, jobs[j].due = 1+rng.IntN(20), rng.IntN(200)
		}
		names = append(names, fmt.Sprint("week", i))
		instances[names[i]] = jobs
	}
	ade := func(ctx context.Context, run target.Request) (float64, error) {
		jobs, c := instances[run.Instance], run.Config
		result, err := aea.ADE(ctx, &algebra.Permutations{N: len(jobs)}, jobs, aea.DE{F: c.Float("F"), CR: c.Float("CR")},
			aea.Settings{Population: int(c.Int("N")), Evaluations: 3000, Seed: uint64(run.Seed)})
		return result.Cost, err
	}
	space, err := spaces.New(spaces.Integer("N", 6, 100).Default("60"), spaces.Real("F", 0, 1), spaces.Real("CR", 0, 1))
	if err != nil {
		log.Fatal(err)
	}
	study, err := tuner.Tune(context.Background(), space, target.Func(ade),
		tuner.Settings{Instances: names[:10], TestInstances: names[10:], Runs: 150})
	if err != nil {
		log.Fatal(err)
	}
	// study.Best is the winner, and study.Verdict.String() has the figures.
	fmt.Printf("On %d unseen instances the winner is %s than the default.\n", study.Verdict.Instances, study.Verdict.Outcome)
	// Output: On 10 unseen instances the winner is better than the default.
}
