package scenario

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target/command"
)

// within makes a folder of the files in an archive the working directory.
func within(t *testing.T, archive string) (dir string) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := txtar.Write(txtar.Parse([]byte(archive)), "."); err != nil {
		t.Fatal(err)
	}
	dir, _ = os.Getwd()
	return filepath.ToSlash(dir)
}

func read(path string) (*Scenario, error) {
	s := &Scenario{Given: noFlags}
	return s, s.Complete(path)
}

func TestCommands(t *testing.T) {
	dir := within(t, "-- r.py --\n")
	for text, want := range map[string]string{
		"digits = 2":            "DIR/target-runner",
		"targetRunner = 'r.py'": "DIR/r.py",
		"targetRunner = 'tool'": "tool",
		"targetRunner = file.path(getwd(), paste('a', 'b', sep = '_'))":                                 "DIR/a_b",
		"targetRunner = 'r.py'\ntargetRunnerLauncher = 'python3'":                                       "python3|DIR/r.py",
		"targetRunner = 'r.py'\ntargetCmdline = \"-i {instance} 'a b' {targetRunnerArgs}\"":             "DIR/r.py|-i|{instance}|a b|{targetRunnerArgs}",
		"targetRunnerLauncher = 'java'\ntargetCmdline = '-cp {targetRunner} M {seed}'":                  "java|-cp|DIR/target-runner|M|{seed}",
		"targetRunnerLauncher = 'sh'\ntargetRunnerLauncherArgs = '{targetRunner} x {targetRunnerArgs}'": "sh|DIR/target-runner|x|{configurationID}|{instanceID}|{seed}|{instance}|{bound}|{targetRunnerArgs}",
		"aclib = 1\nboundMax = 4":                                                      "DIR/target-runner|--cutoff|{bound}|--instance|{instance}|--seed|{seed}|--config|{targetRunnerArgs}",
		"algo = \"sh w.sh\"\nparamfile = p\nrun_obj = quality":                         "sh|w.sh",
		"algo = python \"my w.py\" --to=C:\\x a=b#c\nparamfile = p\nrun_obj = quality": `python|my w.py|--to=C:\x|a=b#c`,
	} {
		p, err := understood("s.txt", text)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(p.Command.Words, "|"); got != strings.ReplaceAll(want, "DIR", dir) {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestOurIraceSetUp(t *testing.T) {
	s, err := read("../../../../../testdata/irace/scenario.txt")
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Space.Forbidden()) != 2 || len(s.Instances) != 5 || s.TestInstances[5] != "valley --size 60" || s.Seed != 7 ||
		len(s.Starts) != 1 || s.Starts[0].String() != "search=anneal,cooling=0.6,effort=low" || summary(s) != "irace runs=200 ignored=2" {
		t.Errorf("got %+v", s)
	}
}

func TestIraceFindsItsUsualFolder(t *testing.T) {
	dir := within(t, "-- parameters.txt --\nx \"-x\" i (1, 9)\n-- Instances/a --\n-- Instances/b --\n-- files --\nb -v\n-- names --\nsphere\n")
	for text, want := range map[string][]string{
		"digits = 2":                                               {dir + "/Instances/a", dir + "/Instances/b"},
		"trainInstancesFile = 'files'":                             {dir + "/Instances/b -v"},
		"trainInstancesFile = 'names'":                             {"sphere"},
		"instances = 3:1\ndigits = 2":                              {"3", "2", "1"},
		"instances = c(-1:0, 2^2:5)\ndigits = 2":                   {"-1", "0", "4", "5"},
		".n = 2\ninstances <- paste0('i', seq_len(.n), '.txt')":    {"i1.txt", "i2.txt"},
		"instances <- sprintf('f%02d %s', seq(2, 6, by = 4), 'v')": {"f02 v", "f06 v"},
		"instances <- as.character(seq(0.1, 0.3, 0.1))":            {"0.1", "0.2", "0.3"},
		"instances <- c('u',\n 'v')\ndigits = 2":                   {"u", "v"},
	} {
		if err := os.WriteFile("s.txt", []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		if s, err := read("s.txt"); err != nil || !slices.Equal(s.Instances, want) {
			t.Errorf("%q: got %+v, %v", text, s, err)
		}
	}
}

const smacSetUp = `
-- root/sat/scenario.txt --
algo = ./wrapper
execdir = sat
run_obj = quality
paramfile = sat/space.pcs
instance_file = sat/train
test_instance_file = sat/test
feature_file = sat/features.csv
initial-incumbent = -x '7'
-- root/sat/space.pcs --
x integer [1, 9] [2]
-- root/sat/train --
a SAT
b UNSAT
-- root/sat/test --
b UNSAT
c SAT
-- root/sat/features.csv --
name,size
c,3
b,2
a,1
`

func TestSMACFilesAreFoundFromAnywhere(t *testing.T) {
	dir := within(t, smacSetUp)
	for _, from := range []string{"", "/root", "/root/sat"} {
		t.Chdir(dir + from)
		s, err := read(dir + "/root/sat/scenario.txt")
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprint(s.Command.Dir, " ", s.Instances, s.TestInstances, s.Features, s.Starts, s.Command.Instances["c"].Info)
		if want := dir + "/root/sat [a b] [c] map[a:[1] b:[2]] [x=7]SAT"; got != want || s.Command.Protocol != command.Classic {
			t.Errorf("from %s: got %s", from, got)
		}
	}
}

func TestWhatIsGivenIsNotRead(t *testing.T) {
	within(t, smacSetUp)
	if err := os.Remove("root/sat/train"); err != nil {
		t.Fatal(err)
	}
	if _, err := read("root/sat/scenario.txt"); !input.IsBad(err) || !strings.Contains(err.Error(), "scenario.txt:5: instance_file: ") {
		t.Errorf("got %v", err)
	}
	s := &Scenario{InstancesFrom: instancelist.Source{List: "root/sat/test"}, HoldOut: 0.5, Given: noFlags}
	if err := s.Complete("root/sat/scenario.txt"); err != nil || !slices.Equal(s.Instances, []string{"b", "c"}) {
		t.Errorf("got %+v, %v", s, err)
	}
}

func FuzzUnderstand(f *testing.F) {
	f.Add("maxTime <- 2^3 * (1 + .5)\n.a = c('x', paste0(\"y\", 1))\ninstances = .a; boundMax = 2\nmu = function(a)\n{ }\ntargetCmdline = '{seed}'")
	f.Add("execDir = sprintf('%s%03d', paste(1:2, seq(1, 9, by = 4)), 7)")
	f.Add(smacSetUp)
	f.Fuzz(func(t *testing.T, text string) {
		p, err := understood("s.txt", text)
		if err != nil && !input.IsBad(err) {
			t.Errorf("not an input error: %v", err)
		}
		if err == nil && (len(p.Command.Words) == 0 || p.Runs < 0 || p.Timeout < 0) {
			t.Errorf("got %+v", p)
		}
	})
}
