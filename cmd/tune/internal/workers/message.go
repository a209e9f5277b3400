package workers

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"time"

	"github.com/aeatune/aeatune/internal/version"
	"github.com/aeatune/aeatune/target"
)

// The kinds of message. The tuner sends setUp, then run and perhaps cancel; the
// worker answers ready, then done for each run, and alive or noticed in between.
const (
	setUp   = "set-up"
	run     = "run"
	cancel  = "cancel"
	ready   = "ready"
	done    = "done"
	alive   = "alive"
	noticed = "notice"
)

const (
	// heartbeat is how often a worker shows that it is there.
	heartbeat = 10 * time.Second
	// longestMessage is ample for the largest space and the longest trace.
	longestMessage = 256 << 20
)

// message is one line. Kind, Version and Error mean the same in every version,
// so that a mismatch can be told.
type message struct {
	Kind    string `json:"tune"`
	Version string `json:"version"`
	Error   string `json:"error,omitempty"`

	Dir        string        `json:"dir,omitempty"`
	Number     int           `json:"number,omitempty"`     // pairs run and done
	Definition *definition   `json:"definition,omitempty"` // only with a worker's first run of it
	Request    *request      `json:"request,omitempty"`
	Result     target.Result `json:"result,omitzero"`
	Line       string        `json:"line,omitempty"` // of Result, whose JSON leaves it out
	Notice     string        `json:"notice,omitempty"`
}

// definition is one of the targets that a pool serves.
type definition struct {
	Description json.RawMessage `json:"description"`
	Space       json.RawMessage `json:"space"`
}

// request is a target.Request with its setting as text.
type request struct {
	target.Request
	Config   map[string]string
	TargetID int64
}

func send(w io.Writer, m message) error {
	m.Version = version.Number
	return json.NewEncoder(w).Encode(m)
}

// receive yields the messages in a stream until it ends. Whatever else a login
// script or a launcher prints goes to noise.
func receive(r io.Reader, noise io.Writer) iter.Seq[message] {
	return func(yield func(message) bool) {
		lines := bufio.NewScanner(r)
		lines.Buffer(nil, longestMessage)
		for lines.Scan() {
			var m message
			start := bytes.Index(lines.Bytes(), []byte(`{"tune":`))
			// A message that only partly fits may be another version's, and must be seen to be refused.
			if start < 0 || json.Unmarshal(lines.Bytes()[start:], &m) != nil && m.Version == "" {
				fmt.Fprintf(noise, "%s\n", lines.Bytes())
			} else if !yield(m) {
				return
			}
		}
	}
}

func mismatch(tuner, worker string) error {
	return fmt.Errorf("the tuner is version %s but the worker is version %s: install the same tune on both", tuner, worker)
}
