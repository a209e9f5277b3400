package tuner

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/search"
	"github.com/aeatune/aeatune/tuner/journal"
)

// opening makes a journal that of the study which some settings describe.
type opening struct {
	Settings
	log     *journal.Writer
	wanted  journal.Header
	earlier func() ([]journal.Source, error) // read only for a study that begins
}

// openJournal returns the journal of the study that the settings describe: a
// new one, or the one in their folder, checked and given the new budget.
func openJournal(space *spaces.Space, s Settings) (_ *journal.Writer, err error) {
	if space == nil {
		return nil, input.Errorf("there is no space to search")
	}
	if err := s.check(); err != nil {
		return nil, err
	}
	o := &opening{Settings: s, log: new(journal.Writer)}
	if o.wanted, err = s.header(space); err != nil {
		return nil, err
	}
	o.earlier = sync.OnceValues(func() ([]journal.Source, error) { return learn(&o.wanted, s.note) })
	// A fault in the settings or the sources must leave no folder behind.
	if err := new(journal.Writer).Begin(o.wanted); err != nil {
		return nil, err
	}
	if s.Dir != "" && !holdsStudy(s.Dir) {
		_, err = o.earlier()
	}
	if s.Dir != "" && err == nil {
		o.log, err = journal.Open(s.Dir)
	}
	if err != nil {
		return nil, err
	}
	if err := o.adopt(); err != nil {
		return nil, errors.Join(err, o.log.Close())
	}
	return o.log, nil
}

func (o *opening) adopt() error {
	if o.log.Budget == (journal.Budget{}) && len(o.log.Runs) == 0 {
		return o.begin()
	}
	resumed := o.wanted
	resumed.Window = cmp.Or(o.Window, o.log.Window)
	if len(resumed.LearnFrom) == 0 {
		resumed.LearnFrom = o.log.LearnFrom
	}
	differences, err := o.log.Differences(resumed)
	// A study in which nothing worked is in the way of the user who has mended the command.
	worked := slices.ContainsFunc(o.log.Runs, func(run journal.Run) bool { return run.Status == target.OK })
	switch {
	case err != nil:
		return err
	case !worked && len(differences) > 0, o.log.Stop == journal.NothingRan && !o.searchesOn():
		return o.begin()
	case len(differences) > 0:
		return input.At(o.Dir, 0, "holds a study that differs in %s; repeat its command to resume it, or choose another folder",
			strings.Join(differences, ", "))
	}
	if err := o.setBudget(); err != nil {
		return err
	}
	return o.noteNewSearch()
}

// searchesOn reports whether a study that gave up is told to go on, and can.
func (o *opening) searchesOn() bool {
	budget := cmp.Or(o.budget(), o.log.Budget)
	hasRoom := budget.Runs == 0 || o.log.Fidelity.Spent(o.log.Runs) < float64(budget.Runs)
	return o.KeepGoing && hasRoom && (!o.log.Terms.KeepGoing || budget != o.log.Budget)
}

func (o *opening) begin() error {
	earlier, err := o.earlier()
	if err != nil {
		return err
	}
	runs := len(o.log.Runs)
	folder, err := o.log.SetAside()
	if err != nil {
		return err
	} else if runs > 0 {
		o.note("Starting afresh, as none of the %s here succeeded. They are kept in %s.", words.Counted(runs, "run"), folder)
	}
	if err := o.log.Begin(o.wanted); err != nil {
		return err
	}
	for _, source := range earlier {
		if err := o.log.AddSource(source); err != nil {
			return err
		}
	}
	return o.setBudget()
}

func (o *opening) setBudget() error {
	budget, was := cmp.Or(o.budget(), o.log.Budget, journal.Budget{Runs: defaultRuns}), o.log.Terms
	terms := journal.Terms{
		StopAt: o.StopAt, StopAfter: o.StopAfter, KeepGoing: o.KeepGoing || was.KeepGoing, TestSeeds: cmp.Or(o.TestSeeds, was.TestSeeds),
	}
	if terms.StopAt != nil && was.StopAt != nil && *terms.StopAt == *was.StopAt {
		terms.StopAt = was.StopAt
	}
	if budget == o.log.Budget && terms == was {
		return nil
	}
	if made := o.log.Fidelity.Spent(o.log.Runs); 0 < budget.Runs && float64(budget.Runs) < made {
		return input.At(o.Dir, 0, "holds a study that has made %s runs, more than the %d asked for; ask for more runs to extend it, or choose another folder",
			words.Figure(made), budget.Runs)
	}
	return o.log.SetTerms(budget, terms)
}

// noteNewSearch records that another version of the search takes a study on.
func (o *opening) noteNewSearch() error {
	last := cmp.Or(o.log.Search, 1)
	for _, change := range o.log.SearchChanges {
		last = change.Version
	}
	if last == search.Version || o.log.Stop != "" {
		return nil
	}
	o.note("The search has changed since this study was last run (version %d, now %d). Its %s are kept; what follows differs from what that release would have done.",
		last, search.Version, words.Counted(len(o.log.Runs), "run"))
	return o.log.ChangeSearch(search.Version)
}
