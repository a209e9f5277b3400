package tuner_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// The study was written by release 0.1.0 and must never be written again.
const format1 = "../testdata/format1/study"

func TestAStudyOfFormat1OpensWhole(t *testing.T) {
	s, err := tuner.Open(format1)
	if err != nil {
		t.Fatal(err)
	}
	if s.Version != "0.1.0" || s.Seed != 1 || s.Window != 8 || len(s.Instances) != 4 || len(s.TestInstances) != 10 ||
		s.Digests["ta001"] != "021c46b379c4a23f" || s.Space.Default().String() != "N=60,F=0.5,CR=0.5" ||
		string(s.Target) != `{"builtin":{"algorithm":"ade","problem":"pfsp","evals":4000}}` {
		t.Errorf("header %+v", s.Header)
	}
	if s.Budget.Runs != 60 || len(s.Runs) != 60 || len(s.Tests) != 60 || s.Stop != journal.RunsSpent || s.Best.String() != "N=20,F=0,CR=0.464226" {
		t.Errorf("%d runs, %d tests, %q, %v", len(s.Runs), len(s.Tests), s.Stop, s.Best)
	}
	if r := s.Runs[2]; r.Config.String() != "N=20,F=0.942776,CR=0.357228" || r.Instance != "ta003" || r.Seed != 1475996021 ||
		r.Cost != 4.8943688444477855 || r.Seconds != 0.009260747 || r.Elapsed != 0.01 || r.Purpose != "explore" {
		t.Errorf("run %+v", r)
	}
	if v := s.Verdict; v == nil || v.Outcome != tuner.Better || math.Abs(v.Difference+2.082) > 5e-4 || v.P != 2.0/1024 {
		t.Errorf("verdict %v", v)
	}
}

func TestAStudyOfFormat1CanBeExtended(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(format1)); err != nil {
		t.Fatal(err)
	}
	old, err := tuner.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	flat := resultFunc(func(context.Context, target.Request) (target.Result, error) { return target.Result{Cost: 4}, nil })
	notes := ""
	extended, err := tuner.Tune(t.Context(), old.Space, flat, tuner.Settings{
		Dir: dir, Runs: 70, Target: old.Target, Instances: old.Instances, TestInstances: old.TestInstances, Digests: old.Digests, Seed: old.Seed,
		Note: func(line string) { notes += line },
	})
	if err != nil || len(extended.Runs) != 70 || extended.Runs[59].Cost != old.Runs[59].Cost {
		t.Fatalf("got %v", err)
	}
	if !strings.HasPrefix(readFile(t, filepath.Join(dir, journal.FileName)), readFile(t, filepath.Join(format1, journal.FileName))) {
		t.Error("a line was rewritten")
	}
	if changes := extended.SearchChanges; len(changes) != 1 || changes[0].After != 60 || !strings.Contains(notes, "search has changed") {
		t.Errorf("recorded %v and noted %q", changes, notes)
	}
}

// This one must never be written again either.
func TestAStudyOfFormat2OpensWhole(t *testing.T) {
	s, err := tuner.Open("../testdata/format2/study")
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(s.Search, s.Costs, s.Limits, s.Fidelity, s.LearnFrom, s.Terms.StopAfter); got != "2 [{accuracy true} {size false}] [size<=100] {epochs [1 3 9]} [earlier.csv] 50" {
		t.Errorf("header %s", got)
	}
	if e := s.Earlier[0]; e.Offered != 3 || len(e.Runs) != 2 || e.Runs[1].Config.String() != "depth=5,prune=yes" || e.Runs[1].Costs["size"] != 16 {
		t.Errorf("earlier %+v", e)
	}
	if r := s.Runs[2]; len(s.Runs) != 19 || r.Proposer != "smooth" || r.Fidelity != 3 || r.Costs["size"] != 128 || string(r.Extra["device"]) != `"cpu"` {
		t.Errorf("run %+v of %d", r, len(s.Runs))
	}
	if n := len(s.Incumbents); n != 8 || *s.Incumbents[0].Cost != 78.0833 || s.Incumbents[n-1].Config.Key() != s.Best.Key() {
		t.Errorf("incumbents %v", s.Incumbents)
	}
	if p := s.Front[2]; len(s.Front) != 6 || p.Config.String() != "depth=5,prune=yes" || p.Costs["accuracy"] != 80.5 || p.TestCosts["accuracy"] != 80 {
		t.Errorf("front %v", s.Front)
	}
}
