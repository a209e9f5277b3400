package scenario

import (
	"path/filepath"
	"testing"
)

func TestWhereARunnerWorksWithoutExecDir(t *testing.T) {
	const setUp = `
-- tuning/scenario.txt --
trainInstancesFile = "list"
-- tuning/parameters.txt --
x "-x " i (1, 9)
-- tuning/solver --
-- tuning/calls --
-- tuning/logs/old --
-- tuning/own/a --
-- data/a --
-- bin/tool --
`
	for _, c := range []struct{ instance, runner, want string }{
		{"sphere", "echo 1 >>calls", "."},
		{"data/a", "cat $4", "."},
		{"data/a --size 3", "./solver", "."},
		{"sphere", "bin/tool", "."},
		{"sphere", `"$(dirname "$0")/solver" # not ./solver`, "."},
		{"sphere", "echo 'target-runner: starting'", "."},
		{"own/a", "cat $4", "tuning"},
		{"../data/a", "cat $4", "tuning"},
		{"sphere", "./solver $4", "tuning"},
		{"sphere", "../bin/tool", "tuning"},
		{"sphere", "echo >logs/run-$1", "tuning"},
	} {
		dir := within(t, setUp+"-- tuning/list --\n"+c.instance+"\n-- tuning/target-runner --\n"+c.runner)
		if s, err := read("tuning/scenario.txt"); err != nil || s.Command.Dir != filepath.Join(dir, c.want) {
			t.Errorf("%+v: got %s, %v", c, s.Command.Dir, err)
		}
	}
}

// The budgets are those that irace 4.4.1 reports.
func TestMinExperimentsIsRaisedAsByIrace(t *testing.T) {
	many := ""
	for _, name := range "abcdefghijklmnopq" {
		many += string(name) + ` "" r (0, 1)` + "\n"
	}
	const one = "x \"\" r (0, 1)\nfixed \"\" c (u)\n"
	for _, c := range []struct {
		keys, parameters string
		want             int
	}{
		{"minExperiments = 10", one, 42},
		{"minExperiments = 10", many, 504},
		{"minExperiments = 90\nmaxExperiments = 20", one, 90},
	} {
		within(t, "-- s.txt --\ninstances = 1:3\n"+c.keys+"\n-- parameters.txt --\n"+c.parameters)
		if s, err := read("s.txt"); err != nil || s.Runs != c.want {
			t.Errorf("%q: got %d, %v", c.keys, s.Runs, err)
		}
	}
}
