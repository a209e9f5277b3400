package setup

import (
	"testing"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/scenario"
	"github.com/aeatune/aeatune/target"
)

func TestTellingATimeFromAQuality(t *testing.T) {
	const bound, penalty = 5, 3
	for _, c := range []struct {
		status             target.Status
		cost, seconds      float64
		possibly, probably string
	}{
		{target.OK, 1.23, 1.23, "time", "time"},
		{target.OK, 1e-4, 0.01, "time", "time"},
		{target.TimedOut, 5.02, 5.02, "time", "time"},
		{target.TimedOut, 0, 7, "time", "time"},
		{target.TimedOut, 1090, 1, "quality", "quality"},
		{target.NoCost, -3, 1, "quality", "quality"},
		{target.OK, 0.3, 1, "quality", "time"},
		{target.TimedOut, 1090, 5, "quality", "time"},
		{target.TimedOut, 50, 5, "unknown", "unknown"},
		{target.TimedOut, 15, 0.2, "unknown", "unknown"},
		{target.Crashed, 0, 0.1, "unknown", "unknown"},
	} {
		for expected, want := range map[scenario.Likelihood]string{scenario.Possibly: c.possibly, scenario.Probably: c.probably} {
			isTime, tells := costIsTime(target.Result{Status: c.status, Cost: c.cost, Seconds: c.seconds}, bound, penalty, expected)
			if tells != (want != "unknown") || tells && isTime != (want == "time") {
				t.Errorf("%+v at likelihood %d: got %t, %t", c, expected, isTime, tells)
			}
		}
	}
}
