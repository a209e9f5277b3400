package catalog_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems"
	"github.com/aeatune/aeatune/problems/catalog"
)

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func open(t *testing.T, problem, name string) problems.Instance {
	t.Helper()
	instance, err := (&catalog.Library{Problem: problem}).Open(name)
	check(t, err)
	return instance
}

func write(t *testing.T, files map[string]string) {
	t.Helper()
	for path, text := range files {
		check(t, os.MkdirAll(filepath.Dir(path), 0o777))
		check(t, os.WriteFile(path, []byte(text), 0o666))
	}
}

func TestExpand(t *testing.T) {
	t.Chdir(t.TempDir())
	shop := func(time string) string { return "3 2\n1 2 3\n4 5 " + time + "\n" }
	write(t, map[string]string{
		"set/a1.txt": shop("1"), "set/deep/a2.txt": shop("2"), "set/both": shop("3") + shop("4"), "odd#1": "\xcf\xf0\xe8\xec\xe5\xf0\r\n" + shop("5"), "set/deep/.keep": "",
		"set/README": "3 2 are the sizes\n1 2 3", "set/.DS_Store": "\x00\x00\x00\x01Bud1", "set/files.txt": "2\na1.txt\ndeep/a2.txt\n", "set/logo": "\x89PNG\x00\x00\x00",
		"pairs.txt": "3 2\n0 1 1 4\n0 2 1 5\n0 3 1 1\n",
		"cut/a1":    shop("1"), "cut/other": "3 2\n1 2", "empty/a1": shop("1"), "empty/other": "",
		"lost/a1.txt": shop("1"), "lost/a2.txt": "404 Not Found\nsorry", "prose/notes": "nothing here",
	})
	for args, want := range map[string]string{
		"set": "set/a1.txt set/both#1 set/both#2 set/deep/a2.txt; skipped set/.DS_Store: hidden, skipped set/deep/.keep: hidden, skipped set/README: not an instance, " +
			"skipped set/files.txt: not an instance, skipped set/logo: not an instance",
		"set/*/a?.txt set/both#2 odd#1":  "set/deep/a2.txt set/both#2 odd#1; ",
		"./set/a1.txt pairs.txt":         "set/a1.txt; skipped pairs.txt: the same instance as set/a1.txt",
		"ta009-ta011 ta12? pfsp9x3-1":    "ta009 ta010 ta011 ta120 pfsp9x3-1; ",
		"set/README set/a1.txt":          "set/a1.txt; skipped set/README: not an instance",
		"set/logo set/files.txt":         "set/logo: not a text file",
		"lost/a2.txt lost/a1.txt":        "lost/a2.txt: holds no instance",
		"set/deep/*":                     "set/deep/a2.txt; ",
		"cut":                            "cut/other: ends after 2 of the 6",
		"empty":                          "empty/other: the file is empty",
		"lost":                           "lost/a2.txt: holds no instance",
		"prose":                          "prose: no instance of pfsp found",
		"set/README":                     "set/README:",
		"set/both#3":                     "has no instance #3; its instances are #1 to #2",
		"set/a1":                         `did you mean "set/a1.txt"`,
		"*.fsp":                          "no file matches",
		"ta121":                          "only Taillard instances 1 to 120",
		"ta100-ta130":                    "ta001 to ta120",
		"lop9-1":                         "an instance of lop, not of pfsp",
		"pfsp999999999x999999999-999999": "1 to 10000 jobs",
	} {
		set, err := catalog.Expand("PFSP", strings.Fields(args))
		got := filepath.ToSlash(strings.Join(set.Names, " ") + "; " + strings.Join(set.Notes, ", "))
		if err == nil && got != want || err != nil && (!input.IsBad(err) || !strings.Contains(filepath.ToSlash(err.Error()), want)) {
			t.Errorf("%s: got %q, %v; want %q", args, got, err, want)
		}
	}
}

func TestLinksAreFollowedButNotInCircles(t *testing.T) {
	dir := t.TempDir()
	write(t, map[string]string{filepath.Join(dir, "data", "m"): "2\n0 1\n2 0", filepath.Join(dir, "set", "README"): "links"})
	if os.Symlink(filepath.Join(dir, "data"), filepath.Join(dir, "set", "data")) != nil {
		t.Skip("no symbolic links here")
	}
	check(t, os.Symlink(filepath.Join(dir, "set"), filepath.Join(dir, "set", "again")))
	if set, err := catalog.Expand("lop", []string{filepath.Join(dir, "set")}); err != nil || len(set.Names) != 1 || len(set.Notes) != 1 {
		t.Errorf("got %+v, %v", set, err)
	}
}

func TestSuitesAreDisjointAndSized(t *testing.T) {
	for _, problem := range catalog.Problems() {
		for suite, want := range map[string][2]int{"small": {12, 12}, "paper": {30, 60}} {
			calibration, test, err := catalog.Suite(problem, suite)
			if suite == "paper" && !slices.Contains(catalog.PaperProblems(), problem) {
				if !input.IsBad(err) {
					t.Errorf("the paper's suite of %s: %v", problem, err)
				}
				continue
			}
			check(t, err)
			both, err := catalog.Expand(problem, append(calibration.Names, test.Names...))
			if got := [2]int{len(calibration.Names), len(test.Names)}; err != nil || got != want || len(both.Names) != want[0]+want[1] {
				t.Errorf("%s of %s: %v instances, %v, %v", suite, problem, got, both.Notes, err)
			}
			for _, set := range []catalog.Set{calibration, test} {
				first, last := open(t, problem, set.Names[0]).Size(), open(t, problem, set.Names[len(set.Names)-1]).Size()
				if suite == "paper" && (first != 20 || last != 100) {
					t.Errorf("%s has sizes %d to %d", problem, first, last)
				}
			}
		}
	}
}

// Studies record digests, so neither they nor the generators may ever change.
func TestDigestsAreStable(t *testing.T) {
	for _, c := range [][3]string{
		{"pfsp", "ta001", "021c46b379c4a23f"}, {"pfsp", "pfsp9x3-1", "c8eb0a4aaf7896a7"},
		{"lop", "lop20-1", "4a2d50e0c5fe177c"}, {"nk", "nk20k3-1", "bfc7e167d6fac16a"},
		{"qap", "qap20-1", "9f4109cc150b9d09"}, {"tsp", "tsp20-1", "63219bcf3f8c2a76"}, {"tsp", "atsp20-1", "513a2a75a7cf9d7e"}, {"tsp", "tsp3000-1", "071e6a1a5896e47e"},
	} {
		if got := open(t, c[0], c[1]).Digest(); got != c[2] {
			t.Errorf("%s has the digest %s", c[1], got)
		}
	}
}

var bestKnownTables = map[string]string{
	"ta001,14033.5\nta002,7\n":                               "",
	"Instance;Best\nTA001.txt;14033,5\nta002;-\n":            "",
	"problem,value,instance,source\npfsp,14033.5,ta001,me\n": "",
	"value\tname\n14033.5\tset\\ta001.txt\n":                 "",
	"a,b,c\nta001,1,2\n":                                     "give two columns",
	"ta001,1\nta001,2\n":                                     `:2: "ta001" already has`,
	"instance,value\nta001,soon\n":                           ":2:",
	"instance,value\n":                                       "holds no values",
}

func TestBestKnownTables(t *testing.T) {
	path := filepath.Join(t.TempDir(), "best.csv")
	for text, fault := range bestKnownTables {
		write(t, map[string]string{path: text})
		best, err := catalog.ReadBestKnown(path)
		if fault != "" {
			if !input.IsBad(err) || !strings.Contains(err.Error(), fault) {
				t.Errorf("%q: got %v, want %q", text, err, fault)
			}
			continue
		}
		own, _ := best.Value("data/set/ta001.txt", open(t, "pfsp", "ta001"))
		builtIn, _ := best.Value("ta003", open(t, "pfsp", "ta003"))
		if err != nil || own != 14033.5 || builtIn != 13301 {
			t.Errorf("%q: got %v and %v, %v", text, own, builtIn, err)
		}
	}
}

func FuzzBestKnown(f *testing.F) {
	for text := range bestKnownTables {
		f.Add(text)
	}
	path := filepath.Join(f.TempDir(), "best.csv")
	f.Fuzz(func(t *testing.T, text string) {
		write(t, map[string]string{path: text})
		if _, err := catalog.ReadBestKnown(path); err != nil && !input.IsBad(err) {
			t.Error(err)
		}
	})
}
