package setup

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target/command"
)

const files = `
-- space.pcs --
x integer [1, 9] [2]
-- train --
a
b
c
d
-- tests --
e
-- scenario.txt --
algo = sh wrapper
paramfile = space.pcs
instance_file = train
run_obj = runtime
overall_obj = mean3
cutoff_time = 5
runcount_limit = 40
seed = 7
`

// planned makes a plan in a folder of the files above, as if the flags had been given.
func planned(t *testing.T, set func(*Options), flags ...string) (*Plan, error) {
	t.Helper()
	if !input.Exists("space.pcs") {
		t.Chdir(t.TempDir())
		if err := txtar.Write(txtar.Parse([]byte(files)), "."); err != nil {
			t.Fatal(err)
		}
	}
	var o Options
	o.Seed, o.Given = 1, func(flag string) bool { return slices.Contains(flags, flag) }
	set(&o)
	return Make(o)
}

func mustPlan(t *testing.T, set func(*Options), flags ...string) *Plan {
	t.Helper()
	p, err := planned(t, set, flags...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func program(o *Options) {
	o.SpaceFile, o.InstancesFrom.List = "space.pcs", "train"
	o.Command.Words = []string{"./solver.sh", "{instance}", "{params}"}
}

func TestNoFlagsPlanTwoAlgorithmsOnThreeProblems(t *testing.T) {
	p := mustPlan(t, func(o *Options) { o.Dir = "out" })
	var names []string
	instances := map[string][]string{}
	for _, s := range p.Studies {
		names = append(names, s.Name)
		if s.Dir != filepath.Join("out", s.Name) || len(s.TestInstances) == 0 || s.Digests[s.Instances[0]] == "" {
			t.Errorf("%s: in %s, on %v and %v", s.Name, s.Dir, s.Instances, s.TestInstances)
		}
		instances[s.Instances[0]] = s.Instances
	}
	if got := fmt.Sprint(names); got != "[ade-nk apso-nk ade-pfsp apso-pfsp ade-lop apso-lop]" || len(instances) != 3 {
		t.Errorf("got %s on %v", got, instances)
	}
}

func TestAScenarioFillsWhatTheFlagsLeaveOpen(t *testing.T) {
	terms := func(p *Plan) string {
		s := p.Studies[0]
		return fmt.Sprint(s.Runs, s.Timeout, s.Penalty, s.Seed, s.Deterministic, s.Runtime, s.NoCapping)
	}
	if got := terms(mustPlan(t, func(o *Options) { o.ScenarioFile = "scenario.txt" })); got != "40 5s 3 7 true true false" {
		t.Errorf("the scenario alone gives %s", got)
	}
	p := mustPlan(t, func(o *Options) {
		o.ScenarioFile, o.Runs, o.Timeout, o.Seed = "scenario.txt", 9, time.Second, 0
	}, "seed", "deterministic")
	if got := terms(p); got != "9 1s 3 0 false true false" || p.Studies[0].Spec.Command.Protocol != command.Classic {
		t.Errorf("with flags it gives %s", got)
	}
}

func TestTheDefaultFolderOutlivesTheBudgetButNotTheSeed(t *testing.T) {
	first := mustPlan(t, program).Dir
	longer := mustPlan(t, func(o *Options) { program(o); o.Runs, o.Workers = 500, 3 }).Dir
	other := mustPlan(t, func(o *Options) { program(o); o.Seed = 2 }).Dir
	// Release 0.1.0 chose this name, and its studies must be found again.
	if first != filepath.Join("tune-studies", "solver-ca3853") || longer != first || other == first {
		t.Errorf("got %s, %s and %s", first, longer, other)
	}
}

func TestHoldOutSplitsTheInstancesBySeed(t *testing.T) {
	held := map[string]bool{}
	for seed := range uint64(40) {
		s := mustPlan(t, func(o *Options) { program(o); o.HoldOut, o.Seed = 0.25, seed }).Studies[0]
		all := slices.Sorted(slices.Values(slices.Concat(s.Instances, s.TestInstances)))
		if len(s.TestInstances) != 1 || fmt.Sprint(all) != "[a b c d]" {
			t.Fatalf("seed %d: %v and %v", seed, s.Instances, s.TestInstances)
		}
		held[s.TestInstances[0]] = true
	}
	if len(held) != 4 {
		t.Errorf("only %v are ever held out", slices.Collect(maps.Keys(held)))
	}
}

func TestStartsAndASingleFileOfTests(t *testing.T) {
	s := mustPlan(t, func(o *Options) {
		program(o)
		o.StartsFrom, o.TestsFrom.Paths = []string{"x=7", "x=8"}, []string{"tests"}
	}).Studies[0]
	if got := fmt.Sprint(s.Starts, s.TestInstances); got != "[x=7 x=8] [e]" {
		t.Errorf("got %s", got)
	}
}

func TestFlagsThatDoNotFitAreBadInput(t *testing.T) {
	for want, set := range map[string]func(*Options){
		"--penalty is for running times":   func(o *Options) { program(o); o.Penalty = 2 },
		"for the built-in algorithms":      func(o *Options) { program(o); o.Builtin.Evals = 9 },
		"with --space FILE":                func(o *Options) { program(o); o.SpaceFile = "" },
		"give the program to run":          func(o *Options) { program(o); o.Command.Words = nil },
		"--hold-out must be between":       func(o *Options) { program(o); o.HoldOut = 1 },
		"no instances to calibrate on":     func(o *Options) { program(o); o.InstancesFrom.List, o.TestsFrom.List = "", "tests" },
		"--start: ":                        func(o *Options) { program(o); o.StartsFrom = []string{"x=10"} },
		"--maximize is for external":       func(o *Options) { o.Maximize = true },
		"which problem the instances are ": func(o *Options) { o.InstancesFrom.List = "train" },
	} {
		if _, err := planned(t, set); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestEveryStudyRunsInItsOwnFolder(t *testing.T) {
	p := mustPlan(t, func(o *Options) {
		o.Builtin = Builtin{Problems: []string{"lop"}, Evals: 50}
		o.InstancesFrom.Paths, o.Runs, o.Workers, o.Dir = []string{"lop6-1"}, 4, 2, "out"
	})
	var share float64
	studies, err := p.Run(t.Context(), func(done float64, _ string) { share = done }, func(string) {})
	folders, _ := os.ReadDir("out")
	if err != nil || len(studies) != 2 || len(folders) != 2 || len(studies[0].Runs)+len(studies[1].Runs) != 8 || share != 1 {
		t.Errorf("got %d studies in %v, progress %v, %v", len(studies), folders, share, err)
	}
}
