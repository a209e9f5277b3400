package variants

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/aeatune/aeatune/internal/input"
)

const files = `
-- space.pcs --
x integer [1, 9] [2]
-- list --
a
b
-- tuned.json --
{"algorithm": "apso", "problem": "lop", "config": {"N": 30}}
`

// planned makes a plan in a folder of the files above.
func planned(t *testing.T, set func(*Options), variants ...string) (*Plan, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := txtar.Write(txtar.Parse([]byte(files)), "."); err != nil {
		t.Fatal(err)
	}
	o := Options{Variants: variants}
	set(&o)
	o.Given = func(flag string) bool {
		return map[string]bool{"space": o.SpaceFile != "", "target": o.Command.Words != nil, "objective": o.Command.Time}[flag]
	}
	return Make(o)
}

func ordering(o *Options) { o.Problem, o.From.Paths = "lop", []string{"lop6-1", "lop6-2"} }

func solver(o *Options) {
	o.SpaceFile, o.From.List, o.Command.Words = "space.pcs", "list", []string{"solver", "{instance}", "{params}"}
}

// settings gives each variant's name and its value of a parameter.
func settings(p *Plan, parameter string) string {
	var all []string
	for _, v := range p.variants {
		all = append(all, v.Name+" "+v.Config.Text(parameter))
	}
	return strings.Join(all, "; ")
}

func TestEveryFormOfABuiltInVariant(t *testing.T) {
	p, err := planned(t, ordering, "ade@paper", "ade:N=20", "tuned.json", "ade@paper")
	if err != nil {
		t.Fatal(err)
	}
	if got := settings(p, "N"); got != "ade@paper 100; ade:N=20 20; tuned.json 30; ade@paper (2) 100" || !p.Maximize {
		t.Errorf("got %s, maximising %t", got, p.Maximize)
	}
	if want := "4 variants × 2 instances × 20 repeats = 160 runs"; !slices.Contains(p.Notes, want) {
		t.Errorf("got the notes %q", p.Notes)
	}
}

func TestAnExportSaysWhichProblem(t *testing.T) {
	p, err := planned(t, func(o *Options) { o.Suite = "small" }, "tuned.json", "ade@default")
	if err != nil || p.specs[1].Builtin.Problem != "lop" || !strings.HasPrefix(p.Instances[0].Name, "lop") {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestVariantsOfATimedProgram(t *testing.T) {
	p, err := planned(t, func(o *Options) {
		solver(o)
		o.Command.Time, o.Timeout, o.Deterministic = true, 3*time.Second, true
	}, "default", "x=5", "large:x=9")
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(settings(p, "x"), "; ", p.Cutoff, p.FailureCost, p.Repeats, len(p.Instances)); got != "default 2; x=5 5; large:x=9 9; 3 30 1 2" {
		t.Errorf("got %s", got)
	}
}

func TestFlagsThatDoNotFitAreBadInput(t *testing.T) {
	for want, c := range map[string]struct {
		set     func(*Options)
		variant string
	}{
		"--timeout is for programs":      {func(o *Options) { ordering(o); o.Timeout = 1 }, "ade@paper"},
		"--evals is for the built-in":    {func(o *Options) { solver(o); o.Evals = 1 }, "default"},
		"--penalty is for running times": {func(o *Options) { solver(o); o.Penalty = 2 }, "default"},
		"name a problem":                 {func(*Options) {}, "ade@paper"},
		"give the test instances":        {func(o *Options) { o.Problem = "lop" }, "ade@paper"},
		`did you mean "tuned.json"`:      {ordering, "tund.json"},
		"compared with a program":        {solver, "tuned.json"},
	} {
		if _, err := planned(t, c.set, c.variant); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRunMakesEveryRunOfThePlan(t *testing.T) {
	p, err := planned(t, func(o *Options) { ordering(o); o.Evals, o.Repeats = 50, 3 }, "ade@paper", "apso@paper")
	if err != nil {
		t.Fatal(err)
	}
	var status string
	comparison, err := p.Run(t.Context(), func(_ float64, text string) { status = text }, func(string) {})
	if err != nil || len(comparison.Runs) != 12 || status != "12 of 12 runs" {
		t.Errorf("got %q, %v", status, err)
	}
}
