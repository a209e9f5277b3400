package command

import (
	"bytes"
	"strings"
	"sync"
	"time"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/process"
)

const (
	// longestAnswer is how much of the end of a line is read.
	longestAnswer = 1 << 20
	// correction is how long a line that looks like a garbled answer waits for a
	// proper one to follow, since it may have been printed for debugging.
	correction = 2 * time.Second
)

// inbox is a writer that hands the answers in a stream to the runs that await them.
type inbox struct {
	mutex   sync.Mutex
	awaited map[int64]*receipt
	latest  int64 // the highest id ever awaited
	line    []byte
	ignored []byte // the last line, if it is no answer
}

// receipt gets the answer to one request.
type receipt struct {
	arrived chan struct{}
	answer  answerLine
	doubt   *time.Timer // runs from a garbled answer
}

// await must be followed by forget.
func (in *inbox) await(id int64) *receipt {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if in.awaited == nil {
		in.awaited = map[int64]*receipt{}
	}
	in.awaited[id], in.latest = &receipt{arrived: make(chan struct{})}, max(in.latest, id)
	return in.awaited[id]
}

// forget reports whether the answer has arrived. After it, none will.
func (in *inbox) forget(id int64) (arrived bool) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	_, waiting := in.awaited[id]
	delete(in.awaited, id)
	return !waiting
}

func (in *inbox) Write(data []byte) (int, error) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	for piece := range bytes.Lines(data) {
		if in.line = append(in.line, piece...); len(in.line) > 2*longestAnswer {
			in.line = append(in.line[:0], in.line[len(in.line)-longestAnswer:]...)
		}
		if piece[len(piece)-1] == '\n' {
			line := bytes.TrimSpace(process.WithoutColours(in.line))
			in.ignored = in.ignored[:0]
			if a, ok := parseAnswer(line); ok {
				in.sort(a)
			} else {
				in.ignored = append(in.ignored, line...)
			}
			in.line = in.line[:0]
		}
	}
	return len(data), nil
}

// hint says why no answer may have come.
func (in *inbox) hint() string {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	line := string(in.ignored)
	if _, isNumber := parseNumber(line); isNumber || strings.HasPrefix(line, "{") {
		return misshapen + input.Excerpt(line)
	}
	return unflushed
}

// end takes a last line that lacks its line feed.
func (in *inbox) end() { _, _ = in.Write([]byte("\n")) }

// sort ignores an answer that is late or repeated.
func (in *inbox) sort(a answerLine) {
	switch _, awaited := in.awaited[a.id]; {
	case awaited && a.fields != nil:
		in.deliver(a.id, a)
	case awaited:
		in.doubt(a.id, a, "it is not JSON")
	case len(in.awaited) == 1 && (a.id < 1 || a.id > in.latest) && resultKey.MatchString(a.line):
		for id := range in.awaited {
			in.doubt(id, a, `its "id" is not that of the request`)
		}
	}
}

func (in *inbox) deliver(id int64, a answerLine) {
	if r := in.awaited[id]; r != nil {
		r.answer = a
		close(r.arrived)
		delete(in.awaited, id)
	}
}

func (in *inbox) doubt(id int64, a answerLine, fault string) {
	if r := in.awaited[id]; r.doubt == nil {
		r.doubt = time.AfterFunc(correction, func() {
			in.mutex.Lock()
			defer in.mutex.Unlock()
			a.fault = fault
			in.deliver(id, a)
		})
	}
}
