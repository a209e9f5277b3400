package tuner

import (
	"cmp"
	"errors"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

// openJournal returns the journal of the study that the settings describe: a
// new one, or the one in their folder, checked and given the new budget.
func openJournal(space *spaces.Space, s Settings) (*journal.Writer, error) {
	if space == nil {
		return nil, input.Errorf("there is no space to search")
	}
	if err := s.check(); err != nil {
		return nil, err
	}
	header, err := s.header(space)
	if err != nil {
		return nil, err
	}
	w := new(journal.Writer)
	if s.Dir != "" {
		if w, err = journal.Open(s.Dir); err != nil {
			return nil, err
		}
	}
	// A study in which nothing ran has nothing to lose, and is in the way of
	// the user who has mended the command.
	if len(w.Runs) == 0 || w.Stop == journal.NothingRan {
		err = w.Begin(header)
	} else {
		header.Window = cmp.Or(s.Window, w.Window)
		err = checkSame(w, header, s.Dir)
	}
	if err == nil {
		err = setBudget(w, s.budget(), s.Dir)
	}
	if err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

func checkSame(w *journal.Writer, wanted journal.Header, dir string) error {
	differences, err := w.Differences(wanted)
	if err != nil || len(differences) == 0 {
		return err
	}
	return input.At(dir, 0, "holds a study that differs in %s; repeat its command to resume it, or choose another folder",
		strings.Join(differences, ", "))
}

func setBudget(w *journal.Writer, budget journal.Budget, dir string) error {
	budget = cmp.Or(budget, w.Budget, journal.Budget{Runs: defaultRuns})
	if budget == w.Budget {
		return nil
	}
	if made := len(w.Runs); 0 < budget.Runs && budget.Runs < made {
		return input.At(dir, 0, "holds a study that has made %d runs, more than the %d asked for; ask for more runs to extend it, or choose another folder",
			made, budget.Runs)
	}
	return w.SetBudget(budget)
}
