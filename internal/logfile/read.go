// Package logfile keeps append-only files of JSON lines that survive a kill
// or a full disk, and that have one writer at a time.
package logfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/aeatune/aeatune/internal/input"
)

// MaxLine is the length of the longest line that is read or written.
const MaxLine = 256 * input.MiB

// Read passes each entry of a log to visit, in order. A torn last line is
// dropped; any other fault, and any error of visit, is reported with its line.
// Reading needs no lock.
func Read[Entry any](path string, visit func(Entry) error) error {
	file, err := os.Open(path)
	if err != nil {
		return &input.Error{File: path, Cause: errors.Unwrap(err)}
	}
	defer file.Close()
	_, err = scan(path, file, visit)
	return err
}

// scan returns the length of the log without its torn line.
func scan[Entry any](path string, r io.Reader, visit func(Entry) error) (intact int64, err error) {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, MaxLine)
	lines.Split(withLineEnd)
	number := 1
	for ; lines.Scan(); number++ {
		line := lines.Bytes()
		if text := bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff"))); len(text) > 0 {
			if !bytes.HasSuffix(line, []byte("\n")) && !json.Valid(text) {
				break
			}
			if err := decode(text, visit); err != nil {
				return 0, &input.Error{File: path, Line: number, Cause: err}
			}
		}
		intact += int64(len(line))
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return 0, input.At(path, number, "line longer than the limit of %d MiB", MaxLine/input.MiB)
	}
	return intact, lines.Err()
}

func decode[Entry any](text []byte, visit func(Entry) error) error {
	var entry Entry
	if err := json.Unmarshal(text, &entry); input.IsBad(err) {
		return err
	} else if err != nil {
		return fmt.Errorf("damaged entry: %w", err)
	}
	return visit(entry)
}

func withLineEnd(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if i := bytes.IndexByte(data, '\n'); i >= 0 {
		return i + 1, data[:i+1], nil
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}
