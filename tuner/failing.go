package tuner

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// givingUp says, by the number of runs at the start that have all failed,
// whether to blame the command rather than a space that is hard.
var givingUp = map[int]func([]journal.Run) bool{
	4:  haveWrongCosts,
	30: lookBroken,
	// If 4% of the space works, 150 random settings miss it once in 450 studies.
	150: func([]journal.Run) bool { return true },
}

// worthGoingOn waits for a success among the first runs, and may stop the study
// if there is none.
func (c *calibration) worthGoingOn() bool {
	blamesCommand, due := givingUp[c.issued]
	if !due || c.log.Terms.KeepGoing {
		return true
	}
	var failures []journal.Run
	for index := range c.issued {
		if run, finished := c.finished[index]; finished {
			if _, counts := c.log.Cost(run); counts {
				return true
			}
			failures = append(failures, run)
		}
	}
	if len(failures) > 0 && !blamesCommand(failures) {
		return true
	}
	if len(failures) == c.issued {
		c.stop = journal.NothingRan
	}
	return false
}

func haveWrongCosts(failures []journal.Run) bool {
	return !slices.ContainsFunc(failures, func(run journal.Run) bool { return !strings.HasPrefix(run.Cause, target.WrongCosts) })
}

var (
	// misuse is what shells, interpreters and parsers of options say of a wrong call.
	misuse = lazyregexp.New(`(?i)usage:|cannot start|command not found|no such file|permission denied|syntax ?error|no module named|` +
		`(unknown|unrecogni[sz]ed|invalid|illegal|unexpected) (option|argument|flag)`)
	// commandLine is the start of a program's Detail, which differs with every setting.
	commandLine = lazyregexp.New(`(?s)\Acommand: .*?(\nstderr:|\nstdout:|\z)`)
)

// lookBroken reports whether the settings made no difference to the failures.
func lookBroken(failures []journal.Run) bool {
	said := func(run journal.Run) string { return run.Cause + "\n" + commandLine.ReplaceAllString(run.Detail, "") }
	return haveWrongCosts(failures) ||
		!slices.ContainsFunc(failures, func(run journal.Run) bool { return said(run) != said(failures[0]) }) ||
		!slices.ContainsFunc(failures, func(run journal.Run) bool { return !misuse.MatchString(said(run)) })
}

func nothingRan(j *journal.Journal) error {
	if len(j.Runs) == 0 {
		return errors.New("no run finished within the budget: allow more time")
	}
	first := inOrder(j.Runs)[0]
	advice := "The failures differ, so the command may be sound and few settings work."
	switch {
	case !slices.ContainsFunc(j.Runs, func(run journal.Run) bool { return run.Status != target.TimedOut }):
		advice = "Every run timed out, so the time limit may be too short."
	case lookBroken(j.Runs):
		advice = "The failures are alike, so the command is probably at fault."
	}
	more := "--keep-going"
	if _, early := givingUp[len(j.Runs)]; !early || j.Terms.KeepGoing || j.Fidelity.Spent(j.Runs) == float64(j.Budget.Runs) {
		more += " and a larger budget"
	}
	return fmt.Errorf("all %d runs failed; the first: %s\n%s To search on from these runs, repeat the command with %s",
		len(j.Runs), strings.TrimSpace(cmp.Or(first.Cause, string(first.Status))+"\n"+first.Detail), advice, more)
}
