package scenario

import (
	"cmp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/aeatune/aeatune/internal/input"
)

// iraceFlags lists irace's command line, but for --seed and --deterministic,
// which tune shares. A flag is its key's name, unless an = gives another.
const iraceFlags = `parameter-file param-file=parameterFile forbidden-file digits configurations-file candidates-file exec-dir
	train-instances-dir train-instances-file instance-dir instance-file
	test-instances-dir test-instances-file test-instance-dir test-instance-file
	target-runner hook-run target-runner-launcher target-runner-args=targetRunnerLauncherArgs target-cmdline
	target-runner-retries target-runner-timeout target-evaluator hook-evaluate aclib batchmode
	max-experiments min-experiments max-time capping bound-max bound-par bound-digits parallel
	log-file recovery-file debug-level quiet mpi load-balancing test-num-elites=testNbElites test-iteration-elites
	sample-instances test-type first-test each-test block-size confidence mu postselection soft-restart soft-restart-threshold
	elitist elitist-new-instances elitist-limit budget-estimation min-measurable-time
	capping-type capping-after-first-test bound-type bound-as-timeout iterations=nbIterations
	experiments-per-iteration=nbExperimentsPerIteration min-survival=minNbSurvival num-configurations=nbConfigurations`

// An iraceFlag gives a key of an irace scenario from the command line.
type iraceFlag struct {
	meaning string // as in iraceKeys
	entry
}

// DeclareIraceFlags adds irace's own flags, which the help does not list.
func (s *Scenario) DeclareIraceFlags(flags *pflag.FlagSet) {
	for spelling := range strings.FieldsSeq(iraceFlags) {
		name, key, _ := strings.Cut(spelling, "=")
		short := map[string]string{"parameter-file": "p", "log-file": "l", "elitist": "e", "quiet": "q"}[name]
		flags.FuncP(name, short, "", func(value string) error {
			given := iraceFlag{iraceKeys()[fold(cmp.Or(key, name))], entry{key: "--" + name}}
			if value != "" {
				given.values = []string{value}
			}
			s.iraceFlags = append(s.iraceFlags, given)
			return nil
		})
		flags.Lookup(name).Hidden = true
	}
	flags.Lookup("quiet").NoOptDefVal = "1"
	for name, instead := range map[string]string{
		"check": "try the set-up with --runs 1", "only-test": "use 'tune compare'", "init": "docs/scenarios.md shows a set-up",
	} {
		flags.BoolFunc(name, "", func(string) error { return input.Errorf("this flag of irace is not supported: %s", instead) })
		flags.Lookup(name).Hidden = true
	}
}

// HasIraceFlags reports whether any of irace's own flags was given.
func (s *Scenario) HasIraceFlags() bool { return len(s.iraceFlags) > 0 }

// RefuseIraceFlags returns an error if any was given, for a study that is not set up as for irace.
func (s *Scenario) RefuseIraceFlags() error {
	if !s.HasIraceFlags() {
		return nil
	}
	given := s.iraceFlags[0]
	own := map[string]string{
		"parameterFile": "--space", "configurationsFile": "--start", "targetRunner": "--target", "parallel": "--workers",
		"trainInstancesDir": "--instances", "trainInstancesFile": "--instance-list",
		"testInstancesDir": "--test-instances", "testInstancesFile": "--test-instance-list",
		"maxExperiments": "--runs", "minExperiments": "--runs", "maxTime": "--target-time",
		"boundMax": "--timeout", "targetRunnerTimeout": "--timeout", "boundPar": "--penalty",
	}[given.meaning]
	if own == "" {
		return input.Errorf("%s is irace's flag, and this is no irace set-up: leave it out", given.key)
	}
	return input.Errorf("%s is irace's flag, and this is no irace set-up: use %s", given.key, own)
}
