package scenario

import (
	"fmt"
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

// iraceRefusals says what to do instead of each key that cannot be honoured.
var iraceRefusals = [][2]string{
	{"targetEvaluator", "let the runner print the cost"},
	{"targetRunnerParallel", "use --workers and --launcher"},
	{"batchmode", "let the runner run the program itself, and use --launcher"},
	{"repairConfiguration", "forbid the keys, or repair them in the runner"},
	{"forbiddenExps", "move them to a [forbidden] section of the parameter file"},
	{"initConfigurations", "move them to a configurationsFile"},
	{"parameters", "move them to a parameterFile"},
}

// readIraceKeys reads the assignments of an irace scenario in dir. A name that
// is no key is refused, as irace does, unless it starts with a dot or is used.
func (s *keys) readIraceKeys(dir, text string) error {
	all, err := statements(s.path, text)
	if err != nil {
		return err
	}
	r := evaluator{dir: dir, variables: map[string]entry{}, used: map[string]bool{}}
	var others []entry
	for _, statement := range all {
		name := statement.tokens[0]
		if len(statement.tokens) > 1 && statement.tokens[1] == "(" && (name == "library" || name == "require") {
			continue
		} else if len(statement.tokens) < 3 || !isAssignment(statement.tokens[1]) {
			return input.At(s.path, statement.line, "%s: tune runs no R, and reads only lines like key = value", input.Excerpt(name))
		}
		set := entry{key: name, line: statement.line}
		set.values, set.problem = r.evaluate(statement.tokens[2:])
		r.variables[name] = set
		if meaning, ok := iraceKeys[fold(name)]; ok {
			s.add(meaning, set)
		} else if name[0] != '.' {
			others = append(others, set)
		}
	}
	for _, refusal := range iraceRefusals {
		if name := refusal[0]; s.has(name) && strings.Join(s.byName[name].values, "") != "0" {
			s.refuse(name, "not supported: %s", refusal[1])
		}
	}
	for _, set := range others {
		// A runner in R may use any variable, and is refused by its own name.
		if !r.used[set.key] && s.err == nil && s.byName["targetRunner"].problem == nil {
			s.err = unknownKey(s.path, set, iraceNames)
		}
	}
	return s.err
}

func unknownKey(path string, set entry, groups []string) error {
	hint := "remove it if it does not matter"
	if nearest, ok := input.Nearest(set.key, strings.Fields(strings.Join(groups, " "))); ok {
		hint = fmt.Sprintf("did you mean %s? If not, remove it", nearest)
	}
	return input.At(path, set.line, "%s: unknown key; %s", input.Excerpt(set.key), hint)
}
