package explain

import (
	"cmp"
	"fmt"
	"time"

	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

func budgetOf(study *tuner.Study) string {
	var elapsed, inTarget float64
	var capped int
	settings := map[string]bool{}
	for _, run := range study.Runs {
		elapsed, inTarget = max(elapsed, run.Elapsed), inTarget+run.Seconds
		settings[run.Config.Key()] = true
		if run.Status == target.Capped {
			capped++
		}
	}
	text := words.Counted(len(study.Runs), "run")
	if limit := study.Budget.Runs; limit > 0 {
		text = fmt.Sprintf("%d of %s", len(study.Runs), words.Counted(limit, "run"))
	}
	if capped > 0 {
		text += fmt.Sprintf(" (%d capped)", capped)
	}
	text += ", " + words.Counted(len(settings), "setting")
	if n := len(study.Instances); n > 0 {
		text += ", " + words.Counted(n, "instance")
	}
	return fmt.Sprintf("%s; %s on the clock, %s in the target; %s.", text,
		timeOf(elapsed, study.Budget.Seconds), timeOf(inTarget, study.Budget.TargetSeconds),
		cmp.Or(string(study.Stop), "still running, or interrupted"))
}

func timeOf(seconds, limit float64) string {
	text := words.Figure(float64(int64(seconds*10+0.5))/10) + "s"
	if seconds >= 60 {
		text = (time.Duration(min(seconds, 5e9)) * time.Second).String()
	}
	if limit > 0 {
		text += " of " + timeOf(limit, 0)
	}
	return text
}
