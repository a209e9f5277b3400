package render

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	barSteps   = 1000
	plainLines = 4
)

// Progress reports on one piece of work. It is safe for concurrent use.
type Progress struct {
	mu      sync.Mutex
	w       io.Writer
	bar     *progressbar.ProgressBar // nil when w is no terminal
	columns int
	start   time.Time
	resumed float64 // the share that was done before this process began; negative until known
	printed int
}

// NewProgress returns a meter that writes to w.
func NewProgress(w io.Writer) *Progress {
	m := &Progress{w: w, start: time.Now(), resumed: -1}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		m.columns, _, _ = term.GetSize(int(file.Fd()))
		m.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(16),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionClearOnFinish())
	}
	return m
}

// Update says that a share of the work, from 0 to 1, is done. The status is a
// few words, such as "120 of 300 runs".
func (m *Progress) Update(share float64, status string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.resumed < 0 {
		m.resumed, m.printed = share, int(share*plainLines)
	}
	if share > m.resumed && share < 1 {
		left := time.Duration(float64(time.Since(m.start)) * (1 - share) / (share - m.resumed))
		status += fmt.Sprintf(", %v left", max(left, time.Second).Round(time.Second))
	}
	if m.bar != nil {
		m.draw(share, status)
	} else if line := int(share * plainLines); line > m.printed {
		m.printed = line
		fmt.Fprintf(m.w, "%3.0f%% %s\n", 100*share, status)
	}
}

func (m *Progress) draw(share float64, status string) {
	// A line that wraps cannot be drawn over.
	const barColumns = 28
	if room := m.columns - barColumns; room > 0 {
		status = fmt.Sprintf("%.*s", room, status)
	}
	m.bar.Describe(status)
	_ = m.bar.Set(min(int(share*barSteps), barSteps-1))
}

// Note writes a line that stays, above the bar.
func (m *Progress) Note(line string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.bar != nil {
		_ = m.bar.Clear()
	}
	fmt.Fprintln(m.w, Printable(line))
}

// Close takes the bar off the screen.
func (m *Progress) Close() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.bar != nil {
		_ = m.bar.Finish()
	}
}
