package process

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// Find returns the absolute path of the program that a command in dir names, or
// an error that says what to do. A bare name is sought on PATH, then in dir.
func Find(program, dir string) (string, error) {
	if filepath.Base(program) == program {
		if path, err := exec.LookPath(program); err == nil {
			return path, nil
		}
	}
	path := program
	if !filepath.IsAbs(path) {
		var err error
		if path, err = filepath.Abs(filepath.Join(dir, program)); err != nil {
			return "", err
		}
	}
	found, err := exec.LookPath(path)
	if err == nil {
		return found, nil
	}
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return "", input.Errorf("%s is a folder, not a program", program)
	case err == nil:
		return "", input.Errorf("%s is not executable: use chmod +x, or name its interpreter before it", program)
	case !errors.Is(err, fs.ErrNotExist):
		return "", input.Errorf("cannot run %s: %w", program, errors.Unwrap(err))
	case strings.Contains(program, "="):
		return "", input.Errorf("no program %q: no shell reads the command, so put env before a variable", program)
	case filepath.Base(program) == program:
		return "", input.Errorf("no program %q on PATH or in %s", program, filepath.Dir(path))
	}
	return "", input.Errorf("no program %s: there is no file %s", program, path)
}
