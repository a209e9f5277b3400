package scenario

import (
	"github.com/agnivade/levenshtein"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// smacNames lists the keys that carry a meaning, each with its aliases. Case,
// dashes and underscores do not matter.
var smacNames = []string{
	"algo algo-exec ta", "execdir algo-exec-dir", "paramfile pcs-file pcs_fn", "tae",
	"run_obj run-objective", "overall_obj intra-obj intra-instance-obj", "inter-obj inter-instance-obj", "par_factor", "multi_objectives",
	"cutoff_time cutoff algo-cutoff-time target-run-cputime-limit", "cutoff_length algo-cutoff-length",
	"tunerTimeout tunertime-limit cputime-limit algo_runs_timelimit",
	"wallclock_limit runtime-limit maxWallTime",
	"runcount_limit totalNumRunsLimit numRunsLimit numberOfRunsLimit ta_run_limit maxEvals",
	"instance_file instances instance-dir instance_seed_file train_inst_fn",
	"test_instance_file test-instances test-instance-dir test_instance_seed_file test_inst_fn",
	"instance-suffix", "test-instance-suffix", "use-instances", "validation doValidation",
	"feature_file instanceFeatureFile feature_fn", "deterministic algo-deterministic",
	"adaptive-capping ac", "initial_incumbent", "seed numRun", "cores num-concurrent-algo-execs", "retry-crashed-count",
}

var smacKeys = keyTable(smacNames, map[string]string{
	steersSearch: `approach R N min-runs max-runs minR maxR random-restart always_race_default intensification_percentage
		intensification-percentage num-trees rf_num_trees acq-func acq_opt_challengers init-mode exec-mode executionMode iteration-limit
		numIterations ac-add-slack ac-mult-slack initial-challengers rand_prob shared_model input_psmac_dirs limit_resources`,
	steersOutput: `outdir output-dir outputDirectory rungroup save_results_instantly save-context console-log-level log-level
		cli-log-all-calls cli-log-all-call-strings cli-log-all-process-output verbose_level`,
	"a failed run never wins, and a target that only fails stops the study": `cost_for_crash abort-on-first-run-crash abort-on-crash
		transform-crashed-quality transform-crashed-quality-value`,
	"tune does not make this check":     "check-instances-exist check-sat-consistency check-sat-consistency-exception verify-sat",
	"the wrapper must limit the memory": "memory_limit",
})

var (
	property = lazyregexp.New(`^-*([\w.-]+)\s*[=:,;]?\s*(.*?)(\s+#.*)?$`)
	quoted   = lazyregexp.New(`^("[^"]*"|'[^']*')$`)
)

// readSMACKeys reads "key = value" or "key value". SMAC has hundreds of options
// for its search, so a key that we do not know is ignored with a note, unless
// it is a slip away from one that matters.
func (s *keys) readSMACKeys(text string) error {
	for number, line := range input.Lines(withoutTitle(text, smacKeys())) {
		if line[0] == '#' || line[0] == '!' {
			continue
		}
		match := property.FindStringSubmatch(line)
		if match == nil {
			return input.At(s.path, number, "expected key = value, not %q", input.Excerpt(line))
		}
		set := entry{key: input.Excerpt(match[1]), line: number}
		meaning, known := smacKeys()[fold(set.key)]
		if !known && isSlip(fold(set.key)) {
			return unknownKey(s.path, set, smacNames)
		} else if !known {
			meaning = "tune does not know it"
		}
		value := match[2]
		if meaning != "algo" && quoted.MatchString(value) {
			value = value[1 : len(value)-1]
		}
		if value != "" && value != "None" {
			set.values = []string{value}
		}
		s.add(meaning, set)
	}
	return nil
}

func isSlip(key string) bool {
	for valid, meaning := range smacKeys() {
		allowed := min(len(valid)/5, 2)
		if !isIgnored(meaning) && max(len(key)-len(valid), len(valid)-len(key)) <= allowed && levenshtein.ComputeDistance(key, valid) <= allowed {
			return true
		}
	}
	return false
}
