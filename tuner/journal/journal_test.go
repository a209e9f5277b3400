package journal_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner/journal"
)

const released = "../../testdata/format1/study"

func ExampleRead() {
	j, err := journal.Read("../../testdata/format1/study")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(j.Runs), "runs on", len(j.Instances), "instances:", j.Stop)
	// Output: 60 runs on 4 instances: runs spent
}

func releasedText(tb testing.TB) string {
	text, err := os.ReadFile(filepath.Join(released, journal.FileName))
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func read(t *testing.T, text string) (*journal.Journal, error) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, journal.FileName), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return journal.Read(dir)
}

func TestFaultsAreNamedWithTheirLine(t *testing.T) {
	header, rest, _ := strings.Cut(releasedText(t), "\n")
	header += "\n"
	for text, want := range map[string]string{
		"":              "the journal is empty",
		rest:            ":1: a journal has one header",
		header + header: ":2: a journal has one header",
		header + "{}\n": ":2: not an entry",
		header + `{"run":{"config":{"nonesuch":"1"}}}`: `:2: unknown parameter "nonesuch"`,
		header + `{"run":{"index":-1}}`:                ":2: a run has a negative index",
		`{"format":1,"study":{}}`:                      ":1: the study has no space",
		`{"format":3,"study":{"space":"new"}}`:         ":1: the study has format 3",
	} {
		if _, err := read(t, text); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	lines := strings.SplitAfter(releasedText(f), "\n")
	f.Add(strings.Join(lines[:4], "") + strings.Join(lines[62:65], ""))
	f.Fuzz(func(t *testing.T, text string) {
		j, err := read(t, text)
		if bad := new(input.Error); err != nil && (!errors.As(err, &bad) || bad.File == "") {
			t.Fatalf("%v names no file", err)
		} else if err == nil && j.Space == nil {
			t.Fatal("a journal without a space was accepted")
		}
	})
}
