package logfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/aeatune/aeatune/internal/input"
)

// asideFolder lies beside a log, and holds what was taken out of it.
const asideFolder = "set-aside"

// SetAside empties the log, once its content is safe in a new folder, which it
// returns. An empty log needs none.
func (w *Writer[Entry]) SetAside() (folder string, err error) {
	if w.size == 0 {
		return "", nil
	}
	for n := 1; folder == "" || input.Exists(folder); n++ {
		folder = filepath.Join(filepath.Dir(w.path), asideFolder, strconv.Itoa(n))
	}
	if err := appendTo(filepath.Join(folder, filepath.Base(w.path)), io.NewSectionReader(w.file, 0, w.size)); err != nil {
		return "", err
	}
	w.size = 0
	return folder, w.file.Truncate(0)
}

// appendTo returns once the content is on the disk.
func appendTo(path string, content io.Reader) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Sync(), file.Close())
}
