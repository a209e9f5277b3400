package logfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/aeatune/aeatune/internal/input"
)

// A kill loses nothing that was appended. A power cut may lose what was
// appended within this time of the last flush.
const syncEvery = time.Second

// storage is the part of an os.File that a Writer needs.
type storage interface {
	io.ReaderAt
	io.WriterAt
	io.Closer
	Truncate(size int64) error
	Sync() error
}

// Writer appends entries to a log. It is not safe for concurrent use.
type Writer[Entry any] struct {
	path   string
	file   storage
	lock   *flock.Flock
	size   int64
	synced time.Time
}

// Open locks the log at path, creating it and its folder if need be, reads it
// as Read does, and sets a torn last line aside. The lock dies with the process.
func Open[Entry any](path string, visit func(Entry) error) (*Writer[Entry], error) {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, input.At(folder, 0, "cannot make this folder: %w", errors.Unwrap(err))
	}
	// Windows' locks are mandatory, so one on the log itself would shut readers out.
	lock := flock.New(filepath.Join(folder, ".lock"), flock.SetPermissions(0o666))
	switch locked, err := lock.TryLock(); {
	case errors.Is(err, errors.ErrUnsupported): // some cluster file systems have no locks
	case err != nil:
		return nil, err
	case !locked:
		return nil, input.At(folder, 0, "in use: another tune is writing to it; wait for that one, or choose another folder")
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}
	w := &Writer[Entry]{path: path, file: file, lock: lock, synced: time.Now()}
	if w.size, err = scan(path, file, visit); err == nil {
		err = w.mend()
	}
	if err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

// mend makes the log end with a whole line.
func (w *Writer[Entry]) mend() error {
	torn, err := io.ReadAll(io.NewSectionReader(w.file, w.size, MaxLine))
	if err == nil && len(torn) > 0 {
		err = appendTo(filepath.Join(filepath.Dir(w.path), asideFolder, "torn-lines.txt"), bytes.NewReader(append(torn, '\n')))
	}
	if err != nil {
		return err
	}
	if err := w.file.Truncate(w.size); err != nil || w.size == 0 {
		return err
	}
	var last [1]byte
	if _, err := w.file.ReadAt(last[:], w.size-1); err != nil || last[0] == '\n' {
		return err
	}
	return w.write([]byte("\n"))
}

// Append adds an entry. If it fails, the log is as it was.
func (w *Writer[Entry]) Append(entry Entry) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(entry); err != nil {
		return err
	}
	if line.Len() >= MaxLine {
		return input.Errorf("too much to record: an entry is limited to %d MiB", MaxLine/input.MiB)
	}
	return w.write(line.Bytes())
}

func (w *Writer[Entry]) write(line []byte) error {
	_, err := w.file.WriteAt(line, w.size)
	if err == nil && time.Since(w.synced) >= syncEvery {
		err, w.synced = w.file.Sync(), time.Now()
	}
	if err != nil {
		return errors.Join(fmt.Errorf("%w; what was recorded before is intact", err), w.file.Truncate(w.size))
	}
	w.size += int64(len(line))
	return nil
}

// Close flushes the log and releases its lock.
func (w *Writer[Entry]) Close() error {
	return errors.Join(w.file.Sync(), w.file.Close(), w.lock.Unlock())
}
