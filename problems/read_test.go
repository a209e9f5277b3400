package problems

import (
	"errors"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
)

// digests parses a text as a problem's file, and joins its instances' digests.
func digests(problem, text string) (string, error) {
	s, err := scan("file", text, problem == "nk")
	if err != nil {
		return "", err
	}
	switch problem {
	case "nk":
		return digestOf(parseLandscape(s))
	case "lop":
		return digestOf(parseOrdering(s))
	}
	shops, err := parseFlowshops(s)
	all := ""
	for _, shop := range shops {
		all += shop.Digest()
	}
	return all, err
}

func digestOf[T Instance](instance T, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return instance.Digest(), nil
}

const (
	byMachine = "5 0 7 12\n45 9 1 3\n8 2 6 4\n"
	byJob     = "5 45 8\n0 9 2\n7 1 6\n12 3 4\n"
	pairs     = "0 5 1 45 2 8\n0 0 1 9 2 2\n0 7 1 1 2 6\n0 12 1 3 2 4\n"
	taillard  = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n4 3 873654221 78 70\nprocessing times :\n" + byMachine
	square    = "9 2 3\n4 0 -6\n7 10 0\n"
	terms     = "0 1 0.5 0.25 1 2\n1 1 0.125 3 4 -5\n"
)

var layouts = map[string][]string{
	"pfsp": {
		"4 3\n" + byMachine, "4 3\n" + byJob, "4 3\n" + pairs, taillard,
		"4\n3\n" + byMachine, "4 3 my_shop\n" + byMachine, "4 jobs, by hand\n# a comment\n4 3 # sizes\n" + byMachine,
		"jobs: 4\nmachines: 3\n" + byMachine, "n = 4, m = 3\n" + byJob, "4 jobs\n3 machines\n" + pairs, "MACHINES 3\nJOBS 4\n" + byMachine,
		"4 jobs, 3 machines\n" + taillard, "Machines, jobs\n3 4\n" + byMachine,
		"4,3\n5,0,7,12\n045,9,1,3\n8,2,6,4", "4;3;;\n5;0;7;12\n45;9;1;3\n8.0;2;6;4\n;;;\n", "4 3\n5 0 7\n12\n45 9 1\n3\n8 2 6\n4\n",
		"4 3\n1 5 2 45 3 8\n1 0 2 9 3 2\n1 7 2 1 3 6\n1 12 2 3 3 4\nReldue\n-1 90 -1 2\n-1 80 -1 1\n-1 70 -1 3\n-1 60 -1 3\n",
		"4 3\n" + byMachine + "78 70\n", "4 3\n" + byMachine + "120 150 90 200\n", "4 3\n" + pairs + "Due dates\n20 50 9 20\n",
		"4 3\n" + pairs + "120 2\n150 1\n90 3\n200 3\n", "4 3\n" + pairs + "120\n150\n90\n200\nEOF",
		"4\n3\n123456\n\n0\n90\n5 45 8\n\n1\n80\n0 9 2\n\n2\n70\n7 1 6\n\n3\n60\n12 3 4\n",
	},
	"lop": {
		"3\n" + square, "ITALY 1965\n3\n" + square, "1965 table\n3\n" + square + "24\n", square, "Size: 3\n" + square,
		"3\n0 2 3 4\n0 -6 007 10\n0", "3 9 2 3 4 0 -6 7 10 0", "3;;\n0;2;3\n4;0;−6\n7;1e1;0\nbest order\n3 1 2 24",
	},
	"nk": {
		"2 100 1\n" + terms, "002 000100 2 2\n" + terms, "A landscape\n2 1\n" + terms + "1.5\n",
		"2;100;1\n0;1;0,5;0,25;1;2\n1;1;0,125;3;4;-5", "2,100,1\n0,1,0.5,0.25,1,2\n1,1,0.125,3,4,-5",
	},
}

func TestLayoutsAgree(t *testing.T) {
	shop, _ := NewFlowshop([][]int64{{5, 45, 8}, {0, 9, 2}, {7, 1, 6}, {12, 3, 4}})
	ordering, _ := NewOrdering([][]int64{{0, 2, 3}, {4, 0, -6}, {7, 10, 0}})
	landscape, _ := NewLandscape(2, []Subfunction{{[]int{0, 1}, []float64{0.5, 0.25, 1, 2}}, {[]int{1, 1}, []float64{0.125, 3, 4, -5}}})
	for problem, want := range map[string]Instance{"pfsp": shop, "lop": ordering, "nk": landscape} {
		for _, text := range layouts[problem] {
			if got, err := digests(problem, text); got != want.Digest() {
				t.Errorf("%q: got %s, %v", text, got, err)
			}
		}
	}
	for _, text := range []string{taillard + taillard, "4 3\n" + pairs + "+++\ninstance 2\n4 3\n" + pairs, "4 3\n" + byMachine + "78 70\n4 3\n" + byMachine} {
		if got, err := digests("pfsp", text); got != strings.Repeat(shop.Digest(), 2) {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

var faults = [][3]string{
	{"pfsp", " \n", "the file is empty"},
	{"pfsp", "2\nfirst/one.txt\nfirst/two.txt\n", "holds no instance"},
	{"pfsp", "4 3\n5 0 7 12\n45 9", "ends after 6 of the 12 numbers of 4 jobs on 3 machines"},
	{"pfsp", "4 3\n" + pairs[:25], "ends after 12 of the 24"},
	{"pfsp", "4 3\n" + pairs[:37], "ends after 18 of the 24"},
	{"pfsp", taillard + taillard[:len(taillard)-8], "ends after 8 of the 12"},
	{"pfsp", taillard + taillard[:100], "ends after 0 of the 12"},
	{"pfsp", taillard[:len(taillard)-8] + taillard, `file:6: found "number of jobs`},
	{"pfsp", "4 2\n" + byMachine, "file:4: more times follow"},
	{"pfsp", "3 3\n" + pairs, "file:5: more times follow"},
	{"pfsp", "3 3\n" + byMachine, "file:4: the 9 numbers"},
	{"pfsp", "3 4\n" + byMachine, "or the reverse"},
	{"pfsp", "4 3\n5 0 7 12\n45 x 1 3\n8 2 6 4", `file:3: "x" is not a number`},
	{"pfsp", "4 3\n5 0 7 12\n45 -9 1 3\n8 2 6 4", "file:3: a time is -9"},
	{"pfsp", "4 3\n" + strings.Replace(pairs, "0 7 1 1", "1 7 0 1", 1), "file:4: job 3 goes to machine 1 instead of 0"},
	{"pfsp", "2000000000 3\n1 2 3", "file:1: the number of jobs is given as 2000000000"},
	{"pfsp", "3\n" + square, "file:1: a flowshop starts with"},
	{"lop", "4 3\n" + byMachine, "file:1: a linear ordering instance starts with"},
	{"lop", "0\n", "items is given as 0"},
	{"lop", "10000\n1 2 3", "ends after 3 of the 100000000 numbers"},
	{"lop", "2\n1 2\n3 4\n5 6\n7 8", "file:4: 4 more numbers follow"},
	{"lop", "2\n1 2.5\n3 4", "file:2: an entry is 2.5"},
	{"lop", "2\n1 9e15\n3 4", "entries must be within"},
	{"nk", "2 100 40\n" + terms, "(K) is given as 40"},
	{"nk", "100000 100 19\n" + terms, "more than the limit"},
	{"nk", "2 100 1\n0 1 1 1 1 1\n2 1 1 1 1 1", "file:3: sub-function 2 reads bit 2"},
	{"nk", "2 100 1\n0 1 1 NaN 1 1\n1 1 1 1 1 1", `file:2: "NaN" is not a number`},
	{"nk", "2 100 2 1\n" + terms, "6 more numbers follow"},
}

func TestFaultsAreNamed(t *testing.T) {
	for _, c := range faults {
		if _, err := digests(c[0], c[1]); !input.IsBad(err) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestTooManyNumbersAreRefusedUnstored(t *testing.T) {
	if _, err := digests("lop", strings.Repeat("1 ", maxNumbers+1)); !input.IsBad(err) || !strings.Contains(err.Error(), "file: more than the limit") {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, texts := range layouts {
		for _, text := range texts {
			f.Add(text)
		}
	}
	for _, c := range faults {
		f.Add(c[1])
	}
	f.Fuzz(func(t *testing.T, text string) {
		for problem := range layouts {
			got, err := digests(problem, text)
			if bad := new(input.Error); err != nil && (!errors.As(err, &bad) || bad.File != "file") || err == nil && got == "" {
				t.Errorf("%s: got %q, %v", problem, got, err)
			}
			if again, _ := digests(problem, "\n"+strings.ReplaceAll(text, "\n", " \n\n")); again != got {
				t.Errorf("%s: blank lines change %q to %q", problem, got, again)
			}
		}
	})
}
