package builtin_test

import (
	"testing"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/internal/sharedtest"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target/builtin"
)

// BenchmarkRun times one run of 100n² evaluations at n = 100 for each row of
// the paper's Table 2.
func BenchmarkRun(b *testing.B) {
	names := map[string]string{"nk": "nk100k4-1", "pfsp": "ta071", "lop": "lop100-1"}
	for _, spec := range allSpecs(b, "all") {
		b.Run(spec.Algorithm+"/"+spec.Problem, func(b *testing.B) {
			instance := open(b, spec.Problem, names[spec.Problem])
			for b.Loop() {
				if _, err := spec.Solve(b.Context(), instance, spec.Paper(), 1, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkOptima counts the instances of up to 150 items on which one of five
// runs of ade+, of 2 seconds at most, reaches the proven optimum.
func BenchmarkOptima(b *testing.B) {
	for _, set := range []string{"io", "sgb", "mb", "ta001-ta020"} {
		b.Run(set, func(b *testing.B) {
			spec, arg := builtin.Spec{Algorithm: "ade+", Problem: "pfsp", Seconds: 2}, set
			if set != "ta001-ta020" {
				spec.Problem, arg = "lop", sharedtest.Path(b, "data/lop/"+set)
			}
			found, err := catalog.Expand(spec.Problem, []string{arg})
			if err != nil {
				b.Fatal(err)
			}
			var instances, solved, runs float64
			for _, name := range found.Names {
				if tries, hit := seekOptimum(b, spec, name); tries > 0 {
					instances, runs = instances+1, runs+float64(tries)
					if hit {
						solved++
					}
				}
			}
			b.ReportMetric(instances, "instances")
			b.ReportMetric(solved, "solved")
			b.ReportMetric(runs, "runs")
		})
	}
}

// BenchmarkBestKnown counts the runs of ade+, of 2 seconds at most, that reach
// the best known value: three on each of the smaller instances.
func BenchmarkBestKnown(b *testing.B) {
	for problem, largest := range map[string]int{"qap": 30, "tsp": 101, "makespan": 20} {
		b.Run(problem, func(b *testing.B) {
			spec, arg := builtin.Spec{Algorithm: "ade+", Problem: problem, Seconds: 2}, "ta001-ta020"
			if problem != "makespan" {
				arg = sharedtest.Path(b, "data/"+problem)
			}
			found, err := catalog.Expand(problem, []string{arg})
			if err != nil {
				b.Fatal(err)
			}
			var runs, reached, seconds float64
			for _, name := range found.Names {
				instance := open(b, problem, name)
				best, _ := catalog.BestKnown{}.Value(name, instance)
				for seed := int64(1); seed <= 3 && instance.Size() <= largest; seed++ {
					solution, err := spec.Solve(b.Context(), instance, spec.Paper(), seed, &best)
					if runs, seconds = runs+1, seconds+solution.Seconds; solution.Objective == best {
						reached++
					} else {
						b.Logf("%s, seed %d: %v against %v, %v", catalog.Label(name), seed, solution.Objective, best, err)
					}
				}
			}
			b.ReportMetric(runs, "runs")
			b.ReportMetric(reached, "reached")
			b.ReportMetric(seconds/runs, "s/run")
		})
	}
}

func seekOptimum(b *testing.B, spec builtin.Spec, name string) (runs int64, hit bool) {
	instance := open(b, spec.Problem, name)
	optimum, known := catalog.BestKnown{}.Value(name, instance)
	if !known {
		b.Fatalf("%s has no known optimum", name)
	}
	for !hit && runs < 5 && instance.Size() <= 150 {
		runs++
		solution, err := spec.Solve(b.Context(), instance, spec.Paper(), runs, &optimum)
		if hit = solution.Stop == aea.GoalReached; err != nil || hit && solution.Objective != optimum {
			b.Fatalf("%s: objective %v, optimum %v, error %v", name, solution.Objective, optimum, err)
		}
	}
	if runs > 0 && !hit {
		b.Logf("missed %s", catalog.Label(name))
	}
	return runs, hit
}
