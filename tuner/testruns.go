package tuner

import (
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Test instances are repeated with new seeds until there are this many runs of
// the winner and of the default, and this many of each setting on the front.
const (
	testPairs = 30
	frontRuns = 10
)

// testedOn returns the test instances. A test on fresh seeds has one, without a name.
func testedOn(j *journal.Journal) []string {
	if j.Terms.TestSeeds > 0 {
		return []string{""}
	}
	return j.TestInstances
}

func testRepeats(j *journal.Journal) int {
	switch {
	case j.Terms.TestSeeds > 0:
		return j.Terms.TestSeeds
	case j.Deterministic || len(j.TestInstances) == 0:
		return 1
	}
	return (testPairs + len(j.TestInstances) - 1) / len(j.TestInstances)
}

func frontRepeats(j *journal.Journal) int {
	instances := max(len(testedOn(j)), 1)
	return min(testRepeats(j), (frontRuns+instances-1)/instances)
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

// tested returns the default and the winner, and the rest of the front.
func tested(j *journal.Journal) (pair, front []spaces.Config) {
	pair = []spaces.Config{j.Space.Default()}
	if j.Best.Key() != pair[0].Key() {
		pair = append(pair, j.Best)
	}
	for _, point := range j.Front {
		if !slices.ContainsFunc(pair, func(c spaces.Config) bool { return c.Key() == point.Config.Key() }) {
			front = append(front, point.Config)
		}
	}
	return pair, front
}

// missingTests returns those runs of the test that the journal lacks.
func missingTests(j *journal.Journal) (missing []journal.Run, total int) {
	made := testsByKey(j.Tests)
	add := func(configs []spaces.Config, repeats int) {
		for _, instance := range testedOn(j) {
			for visit := range repeats {
				for _, config := range configs {
					if _, ok := made[testKey{config.Key(), instance, visit}]; !ok {
						missing = append(missing, journal.Run{
							Index: total, Config: config, Instance: instance, Visit: visit,
							Seed: seeds.ForRun(j.Seed, "test on "+instance, visit), Fidelity: j.Fidelity.Full(),
						})
					}
					total++
				}
			}
		}
	}
	pair, front := tested(j)
	add(pair, testRepeats(j))
	add(front, frontRepeats(j))
	return missing, total
}
