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

// Begin empties the journal and gives it a header.
func (w *Writer) Begin(header Header) error {
	if err := header.check(); err != nil {
		return err
	}
	if w.file != nil {
		if err := w.file.Clear(); err != nil {
			return err
		}
	}
	w.Journal = Journal{}
	return w.add(entry{Format: format, Study: &header})
}

// SetBudget records a new budget, which reopens a finished study.
func (w *Writer) SetBudget(budget Budget) error { return w.add(entry{Budget: &budget}) }

// AddRun records a run on a calibration instance.
func (w *Writer) AddRun(run Run) error {
	return w.add(entry{Run: &storedRun{run, run.Config.Values()}})
}

// End records why calibration stopped, and its winner.
func (w *Writer) End(stop Reason, best spaces.Config) error {
	return w.add(entry{End: &ending{stop, best.Values()}})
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
