package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// iraceNames lists the keys that carry a meaning, each with its older names.
var iraceNames = []string{
	"parameterFile", "forbiddenFile", "digits signifDigits", "configurationsFile candidatesFile", "execDir",
	"trainInstancesDir instanceDir", "trainInstancesFile instanceFile", "instances",
	"testInstancesDir testInstanceDir", "testInstancesFile testInstanceFile", "testInstances",
	"targetRunner hookRun", "targetRunnerLauncher", "targetRunnerLauncherArgs", "targetCmdline",
	"targetRunnerRetries hookRunRetries", "targetRunnerTimeout", "aclib",
	"maxExperiments", "minExperiments", "maxTime timeBudget", "capping", "boundMax", "boundPar", "boundDigits",
	"deterministic", "seed", "parallel",
	"targetEvaluator hookEvaluate", "targetRunnerParallel hookRunParallel", "batchmode sgeCluster",
	"repairConfiguration", "forbiddenExps", "initConfigurations", "parameters",
}

var iraceKeys = keyTable(iraceNames, map[string]string{
	steersSearch: `testType firstTest eachTest confidence elitist elitistNewInstances elitistInstances elitistLimit softRestart
		softRestartThreshold nbIterations nbExperimentsPerIteration nbConfigurations nbCandidates minNbSurvival mu postselection
		sampleInstances blockSize budgetEstimation timeEstimate minMeasurableTime boundAsTimeout boundType cappingType cappingAfterFirstTest`,
	steersOutput:                       "logFile debugLevel quiet scenarioFile configurationFile",
	steersRuns:                         "mpi loadBalancing",
	"only the winner is tested":        "testNbElites testIterationElites",
	"the same command resumes a study": "recoveryFile",
	"only an R function could read it": "targetRunnerData hookRunData",
})

// iraceRefusals says what to do instead of each key that cannot be honoured,
// and which flags replace it.
var iraceRefusals = []struct{ name, instead, flags string }{
	{"targetEvaluator", "let the runner print the cost", ""},
	{"targetRunnerParallel", "use --workers and --launcher", "launcher"},
	{"batchmode", "let the runner run the program itself, and use --launcher", "launcher"},
	{"repairConfiguration", "forbid the settings, or repair them in the runner", ""},
	{"forbiddenExps", "move them to a [forbidden] section of the parameter file", "forbidden-file"},
	{"initConfigurations", "move them to a configurationsFile", "start configurations-file"},
	{"parameters", "move them to a parameterFile", "space parameter-file"},
}

// readKeys reads the assignments of an irace scenario, and then irace's flags.
func (f iraceFile) readKeys(text string) error {
	all, err := statements(f.path, withoutTitle(text, iraceKeys()))
	if err != nil {
		return err
	}
	r := evaluator{dir: f.dir, variables: map[string]entry{}}
	f.functions = map[string]bool{}
	used := map[string]bool{}
	var others []entry
	var code error // the first statement that is no assignment
	for _, statement := range all {
		name := statement.tokens[0]
		for _, token := range statement.tokens[1:] {
			used[strings.Trim(token, `"'`)] = true
		}
		if len(statement.tokens) < 3 || !isAssignment(statement.tokens[1]) {
			if len(statement.tokens) < 2 || !slices.Contains([]string{"library", "require"}, name) {
				code = cmp.Or(code, input.At(f.path, statement.line, "%s: tune runs no R, and reads only lines like key = value", input.Excerpt(name)))
			}
			continue
		}
		set := entry{key: name, line: statement.line}
		set.values, set.problem = r.evaluate(statement.tokens[2:])
		r.variables[name], f.functions[name] = set, errors.Is(set.problem, errFunction)
		if meaning, ok := iraceKeys()[fold(name)]; ok {
			f.add(meaning, set)
		} else if name[0] != '.' {
			others = append(others, set)
		}
	}
	for _, flag := range f.iraceFlags {
		f.add(flag.meaning, flag.entry)
	}
	f.refuseR()
	f.err = cmp.Or(f.err, code)
	// A name that is no key is refused, as by irace, unless it starts with a dot or is used.
	for _, set := range others {
		if !used[set.key] && f.err == nil {
			f.err = unknownKey(f.path, set, iraceNames)
		}
	}
	return f.err
}

// refuseR refuses the keys that need R. They come before the code that only serves them.
func (f iraceFile) refuseR() {
	if runner := f.byName["targetRunner"]; len(f.Command.Words) == 0 &&
		(errors.Is(runner.problem, errFunction) || len(runner.values) == 1 && f.functions[runner.values[0]]) {
		f.refuse("targetRunner", "%w: make it a program, or give one with --target", errFunction)
	}
	for _, key := range iraceRefusals {
		if f.has(key.name) && strings.Join(f.byName[key.name].values, "") != "0" && !slices.ContainsFunc(strings.Fields(key.flags), f.Given) {
			f.refuse(key.name, "not supported: %s", key.instead)
		}
	}
}

func unknownKey(path string, set entry, groups []string) error {
	hint := "remove it if it does not matter"
	if nearest, ok := input.Nearest(set.key, strings.Fields(strings.Join(groups, " "))); ok {
		hint = fmt.Sprintf("did you mean %s? If not, remove it", nearest)
	}
	return input.At(path, set.line, "%s: unknown key; %s", input.Excerpt(set.key), hint)
}
