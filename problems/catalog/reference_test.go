package catalog_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/sharedtest"
	"github.com/aeatune/aeatune/problems"
	"github.com/aeatune/aeatune/problems/catalog"
)

// These tests read the published instances, and skip without them.

func referenceRows(t *testing.T, name string) [][]string {
	t.Helper()
	text, err := os.ReadFile(sharedtest.Path(t, name))
	check(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	check(t, err)
	return rows[1:]
}

func TestGoldenObjectives(t *testing.T) {
	t.Parallel()
	for _, row := range referenceRows(t, "data/golden.csv") {
		problem, _, _ := strings.Cut(row[0], "/")
		instance := open(t, problem, filepath.Join(sharedtest.Path(t, "data"), row[0]))
		n := instance.Size()
		reversed := algebra.Identity(n)
		slices.Reverse(reversed)
		got, err := catalog.Score(instance, map[string]string{
			"identity": catalog.OrderText(algebra.Identity(n)), "reversed": catalog.OrderText(reversed),
			"zeros": strings.Repeat("0", n), "ones": strings.Repeat("1", n), "alternating": strings.Repeat("01", n)[:n],
		}[row[1]])
		if want, _ := strconv.ParseFloat(row[2], 64); got != want || err != nil {
			t.Errorf("%v: got %v, %v", row, got, err)
		}
	}
}

func TestGoldenOrders(t *testing.T) {
	t.Parallel()
	for _, row := range referenceRows(t, "data/golden-orders.csv") {
		got, err := catalog.Score(open(t, row[0], sharedtest.Path(t, "data/"+row[1])), row[2])
		if want, _ := strconv.ParseFloat(row[3], 64); got != want || err != nil {
			t.Errorf("%s: got %v, %v; want %v", row[1], got, err, want)
		}
	}
}

func TestQAPLIBAndTSPLIBAreFoundByContent(t *testing.T) {
	t.Parallel()
	for _, row := range referenceRows(t, "data/best-known-qap-tsp.csv") {
		want, _ := strconv.ParseFloat(row[2], 64)
		if row[1] == "dsj1000.tsp" {
			want = 18660188 // the value listed is for EUC_2D, but the file says CEIL_2D
		}
		if got, _ := problems.BestKnown(open(t, row[0], sharedtest.Path(t, "data/"+row[0]+"/"+row[1])), "renamed"); got != want {
			t.Errorf("%s: got %v, want %v", row[1], got, want)
		}
	}
}

func TestEveryPublishedFileIsRead(t *testing.T) {
	t.Parallel()
	for folder, want := range map[string][2]int{ // instances, and notes on lists or on numbers left over
		"nk/cbboc2015/sample1": {250, 2}, "nk/cbboc2015/sample2": {60, 0}, "nk/cbboc2016": {67, 0},
		"pfsp/taillard": {120, 0}, "pfsp/layouts/orlib-multi": {31, 0}, "pfsp/layouts/orlib-single": {4, 0}, "pfsp/layouts/orlib-titled": {3, 0},
		"pfsp/layouts/taillard-multi": {40, 0}, "pfsp/layouts/taillard-single": {5, 0}, "pfsp/layouts/vrf": {5, 0}, "lop/layouts": {6, 3},
		"lop/randa1": {6, 0}, "lop/randa2": {3, 0},
	} {
		problem, _, _ := strings.Cut(folder, "/")
		set, err := catalog.Expand(problem, []string{sharedtest.Path(t, "data/"+folder)})
		if got := [2]int{len(set.Names), len(set.Notes)}; got != want || err != nil {
			t.Errorf("%s: got %v, %v, %v; want %v", folder, got, set.Notes, err, want)
		}
	}
}

func TestBestKnownValuesAreFoundByContent(t *testing.T) {
	t.Parallel()
	published, err := catalog.ReadBestKnown(sharedtest.Path(t, "data/best-known.csv"))
	check(t, err)
	for _, folder := range []string{"pfsp/taillard", "lop/io", "lop/sgb", "lop/mb", "lop/xlolib", "lop/layouts/trailing-value", "lop/layouts/titled/t65i11xx.lop"} {
		problem, _, _ := strings.Cut(folder, "/")
		set, err := catalog.Expand(problem, []string{sharedtest.Path(t, "data/"+folder)})
		check(t, err)
		if len(set.Notes) > 0 != strings.HasSuffix(folder, "trailing-value") {
			t.Error(set.Notes)
		}
		for _, name := range set.Names {
			want, listed := published.Listed(name)
			if got, _ := problems.BestKnown(open(t, problem, name), "renamed"); got != want || !listed {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		}
	}
}

func TestANameAloneGivesNoBestKnownValue(t *testing.T) {
	const optimum = 111171 // of N-be75oi, whose content is not on record
	for _, c := range []struct {
		above, below int64
		want         float64
	}{{optimum - 5, 0, optimum}, {optimum + 1, 0, 0}, {optimum / 2, 0, 0}, {optimum - 5, 1, 0}} {
		ordering, err := problems.NewOrdering([][]int64{{0, c.above}, {c.below, 0}})
		check(t, err)
		if got, _ := (catalog.BestKnown{}).Value("io/N-be75oi.txt", ordering); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
		if _, known := (catalog.BestKnown{}).Value("N-be75eec", ordering); known {
			t.Errorf("%+v passes for N-be75eec", c)
		}
	}
}
