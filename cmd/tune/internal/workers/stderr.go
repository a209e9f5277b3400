package workers

import (
	"sync"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// launcherNotes passes on what launchers say while their workers are awaited,
// such as why a job is queued. Lines that differ only in numbers come once.
type launcherNotes struct {
	note func(string)

	mutex sync.Mutex
	seen  map[string]bool
}

var numbers = lazyregexp.New(`\d+`)

func (n *launcherNotes) pass(line []byte) {
	const mostLines, longest = 50, 300
	n.mutex.Lock()
	defer n.mutex.Unlock()
	text := string(line[:min(len(line), longest)])
	if shape := numbers.ReplaceAllString(text, "0"); !n.seen[shape] && len(n.seen) < mostLines {
		n.seen[shape] = true
		n.note("launcher: " + text)
	}
}
