package export_test

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/internal/input"
)

func saved(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "winner.json")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const values = `{"n": 9007199254740993, "x": 1e-3, "mode": "été", "on": true, "idle": null}`
	const clean = "{\n  \"format\": 1,\n  \"config\": " + values + "\n}\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	legacy, _ := charmap.Windows1252.NewEncoder().String(clean)
	want := map[string]string{"n": "9007199254740993", "x": "1e-3", "mode": "été", "on": "true"}
	for name, text := range map[string]string{
		"clean":        clean,
		"UTF-16":       utf16,
		"code page":    legacy,
		"mark, CRLF":   "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n\r\n"),
		"title, tabs":  "My winner {final}\n\n\t" + strings.ReplaceAll(clean, " ", "\t"),
		"capital keys": strings.Replace(clean, "config", "CONFIG", 1),
		"fenced":       "```json\n" + clean + "```\n",
		"list of one":  "[" + clean + "]",
		"values alone": values,
		"later keys":   `{"config": ` + values + `, "remark": [1, {}]}`,
	} {
		documents, err := export.Read(saved(t, text))
		if err != nil || len(documents) != 1 || !maps.Equal(documents[0].Values, want) {
			t.Errorf("%s: got %+v, %v", name, documents, err)
		}
	}
}

var faults = map[string]string{
	"":                                     "not a JSON export",
	"N is 20\n":                            "not a JSON export",
	"\x00\x01\x02\x03\x00\x00":             "not a text file",
	"{\n\"config\": {\n\"F\": 0,5\n}}":     ":3: damaged JSON",
	"{\n\"config\": {\"F\": 0.":            ":2: damaged JSON",
	`{"N": 1} {"N": 2}`:                    "damaged JSON",
	strings.Repeat("[", 100_000):           "exceeded max depth",
	"[]":                                   "the list of settings is empty",
	"[{\"N\": 1},\n 7]":                    ":2: expected an object",
	"{}":                                   `there is no "config"`,
	`{"variants": []}`:                     `there is no "config"`,
	`{"format": 1, "config": null}`:        "had no winner",
	`{"format": 2, "config": []}`:          "format 2",
	`{"config": {"N": 1, "N": 2}}`:         `"N" is given twice`,
	`{"config": {"N": [1]}}`:               `"N" must be a number or a string`,
	`{"config": {}, "seed": "x"}`:          `"seed" cannot be a JSON string`,
	`{"config":{},"target":{"builtin":1}}`: `"builtin" cannot be a JSON number`,
	`{"config": {"F": null}, "space": {"parameters": [{"name": "F", "kind": "real", "low": 0, "high": 1}]}}`: `no value for "F"`,

	"[" + strings.Repeat(`{"N":1},`, 1000) + `{"N":1}]`: "limit of 1000",
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faults {
		path := saved(t, text)
		if _, err := export.Read(path); !input.IsBad(err) || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("%s: got %v, want %q", input.Excerpt(text), err, want)
		}
	}
}

func TestPick(t *testing.T) {
	path := saved(t, `[
		{"algorithm": "ade", "problem": "nk", "config": {"N": 1}},
		{"algorithm": "ade", "problem": "lop", "config": {"N": 2}},
		{"algorithm": "ade+", "problem": "lop", "config": {"N": 3}},
		{"algorithm": "apso", "problem": "lop", "config": {"N": 4}}]`)
	for _, c := range []struct{ algorithm, problem, want string }{
		{"ade", "nk", "1"},
		{"ADE", "LOP", "2"},
		{"ade+", "lop", "3"},
		{"", "nk", "1"},
		{"ade+", "nk", "1"},
		{"apso", "pfsp", "4"},
		{"ade", "", "holds settings for ade on nk, ade on lop;"},
		{"bde", "nk", "holds no setting for bde"},
	} {
		document, err := export.Pick(path, c.algorithm, c.problem)
		if err == nil && document.Values["N"] != c.want || err != nil && !strings.Contains(err.Error(), ": "+c.want) {
			t.Errorf("%+v: got %v, %v", c, document.Values, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range faults {
		f.Add(input.Excerpt(text))
	}
	released, err := os.ReadFile(releasedExport)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(released))
	path := saved(f, "")
	f.Fuzz(func(t *testing.T, text string) {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		documents, err := export.Read(path)
		if err != nil && !input.IsBad(err) || err == nil && (len(documents) == 0 || documents[0].Values == nil) {
			t.Fatalf("got %+v, %v", documents, err)
		}
	})
}
