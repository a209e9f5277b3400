package logfile

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

type entry struct{ N int }

func collect(into *[]int) func(entry) error {
	return func(e entry) error { *into = append(*into, e.N); return nil }
}

func logWith(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "log")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustOpen(t *testing.T, path string) *Writer[entry] {
	w, err := Open(path, collect(new([]int)))
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func wantEntries(t *testing.T, path string, want ...int) {
	t.Helper()
	var got []int
	if err := Read(path, collect(&got)); err != nil || !slices.Equal(got, want) {
		t.Fatalf("read %v, %v; want %v", got, err, want)
	}
}

func TestALogCutAnywhereKeepsItsWholeEntries(t *testing.T) {
	const whole = "{\"N\":0}\n{\"N\":1}\n{\"N\":2}\n"
	for cut := range len(whole) + 1 {
		path := logWith(t, whole[:cut])
		kept := []int{0, 1, 2}[:strings.Count(whole[:cut], "}")]
		wantEntries(t, path, kept...)
		w := mustOpen(t, path)
		if err := errors.Join(w.Append(entry{9}), w.Close()); err != nil {
			t.Fatal(err)
		}
		wantEntries(t, path, append(kept, 9)...)
	}
}

func TestALogSavedByAnEditorIsRead(t *testing.T) {
	wantEntries(t, logWith(t, "\ufeff{\"N\":1}\r\n\r\n{\"N\":2}\r\n"), 1, 2)
}

func TestDamageIsReportedAndLeftAlone(t *testing.T) {
	const damaged = "{\"N\":1}\n{\"N\n{\"N\":3}\n"
	path := logWith(t, damaged)
	if _, err := Open(path, collect(new([]int))); err == nil || !strings.Contains(err.Error(), "log:2: damaged") {
		t.Errorf("got %v", err)
	}
	if after, _ := os.ReadFile(path); string(after) != damaged {
		t.Errorf("the log became %q", after)
	}
}

func TestOneWriterAtATime(t *testing.T) {
	path := logWith(t, "")
	first := mustOpen(t, path)
	if _, err := Open(path, collect(new([]int))); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("a second writer got %v", err)
	}
	if err := errors.Join(first.Close(), mustOpen(t, path).Close()); err != nil {
		t.Fatal(err)
	}
}

type fullDisk struct{ storage }

func (d fullDisk) WriteAt(data []byte, at int64) (int, error) {
	n, _ := d.storage.WriteAt(data[:len(data)/2], at)
	return n, syscall.ENOSPC
}

func TestAFullDiskLeavesTheLogIntact(t *testing.T) {
	const before = "{\"N\":1}\n"
	path := logWith(t, before)
	w := mustOpen(t, path)
	defer w.Close()
	w.file = fullDisk{w.file}
	if err := w.Append(entry{2}); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v", err)
	}
	if after, _ := os.ReadFile(path); string(after) != before {
		t.Errorf("the log became %q", after)
	}
}
