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

// testQueue holds the runs of the winner and the default on test instances
// that the journal lacks.
type testQueue struct {
	waiting []journal.Run
	total   int
}

func newTestQueue(j *journal.Journal) *testQueue {
	configs := []spaces.Config{j.Space.Default()}
	if j.Best.Key() != configs[0].Key() {
		configs = append(configs, j.Best)
	}
	q, made := new(testQueue), testsByKey(j.Tests)
	for _, instance := range j.TestInstances {
		for visit := range testRepeats(&j.Header) {
			for _, config := range configs {
				if _, ok := made[testKey{config.Key(), instance, visit}]; !ok {
					seed := seeds.ForRun(j.Seed, "test on "+instance, visit)
					q.waiting = append(q.waiting, journal.Run{Index: q.total, Config: config, Instance: instance, Visit: visit, Seed: seed})
				}
				q.total++
			}
		}
	}
	return q
}

func (q *testQueue) next() (run journal.Run, ok bool) {
	if len(q.waiting) == 0 {
		return run, false
	}
	run, q.waiting = q.waiting[0], q.waiting[1:]
	return run, true
}
