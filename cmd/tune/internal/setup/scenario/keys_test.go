package scenario

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/sharedtest"
)

// summary gives what a scenario asks for, besides its files.
func summary(s *Scenario) string {
	text := string(s.Command.Protocol)
	for _, field := range []struct {
		name  string
		value any
	}{
		{"runs", s.Runs}, {"time", s.Time.Seconds()}, {"target-time", s.TargetTime.Seconds()}, {"cutoff", s.Timeout.Seconds()}, {"timed", s.Command.Time},
		{"penalty", s.Penalty}, {"capping", !s.NoCapping}, {"deterministic", s.Deterministic}, {"workers", s.Workers},
		{"length-penalty", s.Command.LengthPenalty}, {"unit", s.Command.BoundUnit}, {"retries", s.Command.Retries}, {"timeout", s.Command.Timeout}, {"ignored", len(s.Notes)},
	} {
		if !reflect.ValueOf(field.value).IsZero() {
			text += strings.TrimSuffix(fmt.Sprintf(" %s=%v", field.name, field.value), "=true")
		}
	}
	return text
}

func noFlags(string) bool { return false }

// understood reads the keys of a scenario, but not the files that they name.
func understood(path, text string) (*Scenario, error) {
	r := &reader{Scenario: &Scenario{InstancesFrom: instancelist.Source{List: "unread"}, Given: noFlags}}
	err := r.understand(path, text)
	r.Notes = r.notes
	return r.Scenario, err
}

// expect checks a scenario's summary, or the message of its refusal after "refused: ".
func expect(t *testing.T, path, text, want string) {
	t.Helper()
	p, err := understood(path, text)
	if cause, refused := strings.CutPrefix(want, "refused: "); refused {
		if !input.IsBad(err) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s %q: got %v, want %q", path, input.Excerpt(text), err, cause)
		}
	} else if err != nil {
		t.Errorf("%s %q: %v", path, input.Excerpt(text), err)
	} else if got := summary(p); got != want {
		t.Errorf("%s %q: got %q, want %q", path, input.Excerpt(text), got, want)
	}
}

func TestRealScenarios(t *testing.T) {
	for name, want := range map[string]string{
		"irace/acotsp/scenario.txt":                "irace runs=5000",
		"irace/automode/scenario.txt":              "refused: :12: dependencyFile: unknown key",
		"irace/evolver/scenario-NSGAII.txt":        "irace runs=20000 ignored=6",
		"irace/happy-vertices/scenario-main.txt":   "irace runs=5000 workers=6",
		"irace/maxmeandp/scenario.txt":             "irace runs=10000",
		"scenario/abs-optimizer.txt":               "classic runs=200 time=86400 deterministic",
		"scenario/aclib-clasp-queens.txt":          "classic time=172800 target-time=172800 cutoff=300 timed penalty=10 capping",
		"scenario/fanova-lda.txt":                  "classic target-time=1e+07 cutoff=1e+07",
		"scenario/mpso-paramils.txt":               "classic target-time=18000 length-penalty=10 ignored=1",
		"scenario/no-instances.txt":                "classic runs=100 deterministic",
		"scenario/sparkle-paramils.txt":            "classic runs=100 cutoff=60 timed penalty=10 capping ignored=7",
		"scenario/spear-qcp-smac3v1.txt":           "classic time=60 cutoff=5 timed penalty=10 capping",
		"scenario/spear-smac210.txt":               "classic time=30 cutoff=1 timed penalty=10 capping",
		"smac3-output/v1/scenario.txt":             "refused: algo: is not set",
		"smac3-output/v2-array-rows/scenario.json": "refused: scenario.json names no program",
		"pcs/spear-smac210.pcs":                    "refused: not a scenario",
		"irace/acotsp/parameters-acotsp.txt":       "refused: not a scenario",
	} {
		path := sharedtest.Path(t, "formats/"+name)
		text, err := input.Read(path, MaxBytes)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, path, text, want)
	}
}

func TestIraceKeys(t *testing.T) {
	for text, want := range map[string]string{
		"maxExperiments <- 2^3^2 - -4 * (1 + 1) / 2 # c":                       "irace runs=516",
		".n = 1e2L\nMAXEXPERIMENTS =\n\t.n *\n 3;; parallel = as.integer(2.9)": "irace runs=300 workers=2",
		"n = 5\nmaxExperiments = n\nlogFile = sprintf('%d', 1)":                "irace runs=5 ignored=1",
		"library(irace)\nmaxTime = 600\nboundMax = 2.5\nboundPar = 10":         "irace target-time=600 cutoff=2.5 timed penalty=10 capping unit=0.1",
		"maxTime = 600\nboundMax = 20\ncapping = FALSE\ndeterministic = T":     "irace target-time=600 cutoff=20 deterministic unit=1",
		"hookRun = 'r'\ntargetRunnerRetries = 2\ntargetRunnerTimeout = 30":     "irace retries=2 timeout=30",
		"aclib = 1\ntargetEvaluator = ''\nbatchmode = 0\nseed = NA":            "aclib",
		"Tuning Ann's solver\nmaxExperiments = 5,\nparallel = 2, # cores":      "irace runs=5 workers=2",
		"N = 10\ncores = 2\nmaxExperiments = N * cores":                        "irace runs=20",
		"execDir = '.'":                                      "irace",
		"logFile =\nmaxExperiments = 5":                      `refused: :1: "logFile": the value is missing`,
		"digits = 2\nexecDir = \"a\nlogFile = \"b\"\nmu = 1": "refused: :2: the quote is never closed",
		"targetRunner = function(e, s) {\n algo <- 1\n cutoff = 2\n cores = 3\n}": "refused: :1: targetRunner: an R function",
		"set.seed(1)\nhelp <- 2\ntargetRunner <- \\(e, s)\n if (e$a) 1 else 2":    "refused: :3: targetRunner: an R function",
		"f <- function(e, s) 1\ntargetRunner = 'f'":                               "refused: :2: targetRunner: an R function",
		"n = 3\ntargetEvaluator = function(e) n":                                  "refused: :2: targetEvaluator: not supported",
		"n = 3\nmaxExperiments = ceiling(f(1), n)":                                "refused: :2: maxExperiments: cannot work out",
		"targetEvaluator = './e'":                                                 "refused: :1: targetEvaluator: not supported",
		"batchmode = 'slurm'":                                                     "refused: batchmode: not supported",
		"\nrepairConfiguration = function(c, p)\n{\n c['a'] <- \"}\"\n}\nmu = 1":  "refused: :2: repairConfiguration: not supported",
		"f <- function(e, s) list(cost = 1)\ntargetRunner = f":                    "refused: :2: targetRunner: an R function",
		"execDir = tempdir(x)\ndigits = 2":                                        "refused: execDir: cannot work out tempdir(...)",
		"digits = 2\nsource('more.R')":                                            "refused: :2: source: tune runs no R",
		"digits = 2\nmaxExperimnts = 5":                                           "refused: did you mean maxExperiments",
		"parameterFile = parameters.txt":                                          "refused: put text in quotes",
		"aclib = “1”\nseed = ‘3’":                                                 "aclib",
		"\"# one, two\",,\n\"parallel = \"\"2\"\"\",,\n,,\nmaxExperiments = 5,,":  "irace runs=5 workers=2",
		"digits = 2\ninstances = c(\n\"n = 3\",\n\"seed 4\"\n)":                   "irace",
		"parameterFile = 'p.txt":                                                  "refused: never closed",
		"maxExperiments = (5":                                                     "refused: never closed",
		"maxExperiments = -5":                                                     "refused: from 0 up",
		"maxTime = 1,5":                                                           "refused: maxTime: cannot read",
		"capping = 1":                                                             "refused: capping: needs boundMax",
		"digits = " + strings.Repeat("(", 99) + "1" + strings.Repeat(")", 99):     "refused: nested",
		".a = 'x'\n" + strings.Repeat(".a = c(.a, .a)\n", 99) + "digits = .a":     "refused: limit",
	} {
		expect(t, "s.txt", text, want)
	}
}

func TestSMACKeys(t *testing.T) {
	for text, want := range map[string]string{
		"run-obj RUNTIME\ncutoff: 5 # seconds\noverall_obj = mean1000": "classic cutoff=5 timed penalty=1000 capping deterministic",
		"runObj=runtime\ncutoff=5\nOverallObj=mean\nac=false":          "classic cutoff=5 timed penalty=1 deterministic",
		"run_obj = runtime\ncutoff = max\npar_factor = 2":              "classic timed penalty=2 deterministic",
		"run_obj = 'quality'\noverall_obj = par10\ntae = aclib":        "aclib deterministic",
		"run_obj = qual\ndeterministic = False\nrf-split-min = 3":      "classic ignored=1",
		"run_obj = qual\nta_run_limit = 20.0\nruntime-limit = inf":     "classic runs=20 deterministic",
		"run_obj,runlength\noverall_obj;mean":                          "classic deterministic length-penalty=1",
		"":                                                             "refused: run_obj: is not set",
		"run_obj = quality\noverall_obj = median":                      `refused: :4: overall_obj: "median"`,
		"run_obj = quality\nmulti_objectives = a,b":                    "refused: multi_objectives",
		"run_obj = quality\ncutof_time = 5":                            "refused: did you mean cutoff_time",
		"run_obj = quality\ncutoff_time = 0,5":                         "refused: written like",
		"run_obj = quality\ndeterministic = maybe":                     "refused: needs 0, 1",
	} {
		expect(t, "s.txt", "algo = w\nparamfile = p\n"+text, want)
	}
}
