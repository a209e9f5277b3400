package journal

import (
	"path/filepath"

	"github.com/aeatune/aeatune/internal/logfile"
	"github.com/aeatune/aeatune/spaces"
)

// Writer adds to a journal. The zero Writer keeps it in memory only.
type Writer struct {
	Journal
	file *logfile.Writer[entry]
}

// Open becomes the only writer of the study in a folder, which it creates if
// need be. The journal of a new study has no Space until Begin is called.
func Open(folder string) (*Writer, error) {
	w := new(Writer)
	var err error
	if w.file, err = logfile.Open(filepath.Join(folder, FileName), w.apply); err != nil {
		return nil, err
	}
	return w, nil
}

// SetAside empties the journal, and returns the folder that now holds what it
// had, if it had anything.
func (w *Writer) SetAside() (folder string, err error) {
	if w.file != nil {
		if folder, err = w.file.SetAside(); err != nil {
			return "", err
		}
	}
	w.Journal = Journal{}
	return folder, nil
}

// Begin sets aside what the journal holds, and gives it a header.
func (w *Writer) Begin(header Header) error {
	if err := header.check(); err != nil {
		return err
	}
	if _, err := w.SetAside(); err != nil {
		return err
	}
	return w.add(entry{Format: format, Study: &header})
}

// AddSource records earlier work to learn from.
func (w *Writer) AddSource(source Source) error {
	stored := &storedSource{source, make([]storedRun, len(source.Runs))}
	for i, run := range source.Runs {
		stored.Stored[i] = storedRun{run, run.Config.Values()}
	}
	return w.add(entry{Earlier: stored})
}

// ChangeSearch records that another version of the search goes on from here.
// The line states its format, so that an older release knows to stop there.
func (w *Writer) ChangeSearch(version int) error {
	return w.add(entry{Format: format, Search: &SearchChange{version, len(w.Runs)}})
}

// SetBudget records a new budget, which reopens a finished study.
func (w *Writer) SetBudget(budget Budget) error { return w.SetTerms(budget, w.Terms) }

// SetTerms is SetBudget with new terms too.
func (w *Writer) SetTerms(budget Budget, terms Terms) error {
	return w.add(entry{Budget: &budget, Terms: terms})
}

// AddRun records a run on a calibration instance.
func (w *Writer) AddRun(run Run) error {
	return w.add(entry{Run: &storedRun{run, run.Config.Values()}})
}

// AddIncumbent records a change of incumbent.
func (w *Writer) AddIncumbent(change Incumbent) error {
	return w.add(entry{Incumbent: &storedIncumbent{change, change.Config.Values()}})
}

// End records why calibration stopped, and its winner.
func (w *Writer) End(stop Reason, best spaces.Config) error { return w.EndWithFront(stop, best, nil) }

// EndWithFront is End for a study that names its costs.
func (w *Writer) EndWithFront(stop Reason, best spaces.Config, front []Point) error {
	end := &ending{Stop: stop, Values: best.Values()}
	for _, point := range front {
		end.Front = append(end.Front, storedPoint{point, point.Config.Values()})
	}
	return w.add(entry{End: end})
}

// AddTest records a run on a test instance.
func (w *Writer) AddTest(run Run) error {
	return w.add(entry{Test: &storedRun{run, run.Config.Values()}})
}

// add goes through apply, so that memory holds just what reading would give.
func (w *Writer) add(e entry) error {
	if w.file != nil {
		if err := w.file.Append(e); err != nil {
			return err
		}
	}
	return w.apply(e)
}

// Close flushes the journal and lets another writer in.
func (w *Writer) Close() error {
	file := w.file
	if w.file = nil; file == nil {
		return nil
	}
	return file.Close()
}
