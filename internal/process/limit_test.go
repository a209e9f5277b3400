//go:build unix

package process

import "testing"

func TestWallClockLimit(t *testing.T) {
	command := script("", "sleep 300")
	command.Wall = 0.05
	if outcome, err := Run(t.Context(), command); err != nil || !outcome.Overran || outcome.Wall < 0.05 {
		t.Errorf("got %+v, %v", outcome, err)
	}
}

func TestCPULimitCountsDescendants(t *testing.T) {
	needLinux(t)
	const spin = `sh -c 'while :; do :; done'`
	for name, text := range map[string]string{
		"side by side": spin + " & " + spin + " & wait",
		"in turn":      `while :; do sh -c 'i=0; while [ $i -lt 2000 ]; do i=$((i+1)); done'; done`,
		"own group":    "timeout 300 " + spin + "; true",
	} {
		command := script("", text)
		command.CPU = 0.05
		// Were the descendants not counted, the run would end as idle, with next to no CPU time.
		if outcome, err := Run(t.Context(), command); err != nil || !outcome.Overran || outcome.CPU < 0.05 {
			t.Errorf("%s: got %+v, %v", name, outcome, err)
		}
	}
}

func TestSleepIsNotCPUTime(t *testing.T) {
	t.Parallel()
	needLinux(t)
	command := script("", "sleep 0.4")
	command.CPU = 0.2
	if outcome, err := Run(t.Context(), command); err != nil || outcome.Overran || outcome.CPU <= 0 {
		t.Errorf("got %+v, %v", outcome, err)
	}
}

func TestMeter(t *testing.T) {
	for name, c := range map[string]struct{ cores, limit, wall, used float64 }{
		"one core":     {1, 0.03, 0.03, 0.03},
		"eight cores":  {8, 10, 1.25, 10},
		"shared core":  {0.1, 1, 10, 1},
		"hung program": {0, 1, 1 + idleAllowance, 0},
	} {
		m, readings := meter{limit: c.limit}, 0
		for ; !m.exhausted(); readings++ {
			wall := m.wall + m.pause().Seconds()
			m.record(wall, wall*c.cores)
		}
		if m.wall < c.wall-1e-9 || m.wall > c.wall+0.2 || m.used > c.used+0.002*c.cores || readings > 200 {
			t.Errorf("%s: stopped at %+v after %d readings", name, m, readings)
		}
	}
}

// BenchmarkCPULimit reports how far a busy program gets past a limit of 20 ms.
func BenchmarkCPULimit(b *testing.B) {
	var excess float64
	for b.Loop() {
		command := script("", "while :; do :; done")
		command.CPU = 0.02
		outcome, _ := Run(b.Context(), command)
		excess += outcome.CPU - command.CPU
	}
	b.ReportMetric(1000*excess/float64(b.N), "ms-over")
}
