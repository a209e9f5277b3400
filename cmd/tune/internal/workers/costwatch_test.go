package workers

import (
	"fmt"
	"strings"
	"testing"
)

func TestAmbiguousLines(t *testing.T) {
	for want, lines := range map[bool][]string{
		true: {
			"[1] 0.25", "epoch 10: loss 0.25", "top-1 error: 0.3", "2030-01-02 10:00:00 INFO cost 4", "0,25", "1,234.5", "3 -4",
			"cost: 0,25", "12s .5", "1.2.3", "epoch 3 loss nan", "f1 = 12.5 after 300 steps",
		},
		false: {"12.5", "-1.5e-07", "1.5D+03", "cost: 12.5", "f1 = 0.5", "12.5 on x86", "Best is 3.", "cost=12 time=3", `{"cost": 1.5, "n": 2}`},
	} {
		for _, line := range lines {
			if isAmbiguous(line) != want {
				t.Errorf("%q: ambiguous is not %v", line, want)
			}
		}
	}
}

func TestConstantCostIsNoticedEarlyAndOnce(t *testing.T) {
	for name, c := range map[string]struct {
		instances int
		cost      func(run, instance int) int
		warnedAt  int
	}{
		"constant":          {1, func(_, _ int) int { return 10 }, 5},
		"over instances":    {100, func(_, _ int) int { return 10 }, 5},
		"size of instances": {3, func(_, instance int) int { return instance }, 7},
		"varying":           {3, func(run, _ int) int { return run }, -1},
		"later plateau":     {1, func(run, _ int) int { return min(run, 2) }, -1},
	} {
		var notes []string
		watch, warnedAt := &costWatch{first: map[string]costRun{}, note: func(line string) { notes = append(notes, line) }}, -1
		for run := range 30 {
			watch.see(fmt.Sprint(run%c.instances), costRun{setting: fmt.Sprint(run), cost: float64(c.cost(run, run%c.instances)), line: "c exit 10"})
			if warnedAt < 0 && notes != nil {
				warnedAt = run
			}
		}
		if watch.close(); warnedAt != c.warnedAt || strings.Count(strings.Join(notes, "\n"), "c exit 10") != min(max(warnedAt, 0), 1) {
			t.Errorf("%s: at run %d, %q", name, warnedAt, notes)
		}
	}
}
