package tuner

import (
	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Test instances are repeated with new seeds until there are this many pairs of runs.
const testPairs = 30

func testRepeats(h *journal.Header) int {
	if h.Deterministic || len(h.TestInstances) == 0 {
		return 1
	}
	return (testPairs + len(h.TestInstances) - 1) / len(h.TestInstances)
}

type testKey struct {
	config, instance string
	visit            int
}

func testsByKey(tests []journal.Run) map[testKey]journal.Run {
	made := map[testKey]journal.Run{}
	for _, run := range tests {
		made[testKey{run.Config.Key(), run.Instance, run.Visit}] = run
	}
	return made
}

// missingTests returns those runs of the winner and the default on test instances that the journal lacks.
func missingTests(j *journal.Journal) (missing []journal.Run, total int) {
	configs := []spaces.Config{j.Space.Default()}
	if j.Best.Key() != configs[0].Key() {
		configs = append(configs, j.Best)
	}
	made := testsByKey(j.Tests)
	for _, instance := range j.TestInstances {
		for visit := range testRepeats(&j.Header) {
			for _, config := range configs {
				if _, ok := made[testKey{config.Key(), instance, visit}]; !ok {
					seed := seeds.ForRun(j.Seed, "test on "+instance, visit)
					missing = append(missing, journal.Run{Index: total, Config: config, Instance: instance, Visit: visit, Seed: seed})
				}
				total++
			}
		}
	}
	return missing, total
}
