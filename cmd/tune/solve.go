package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/builtin"
)

type solveFlags struct {
	spec                   builtin.Spec
	instance, config, time string
	set                    []string
	seed                   int64
	goal                   float64
	json                   bool
}

func newSolveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve --algorithm NAME --problem NAME --instance FILE",
		Short: "Run a built-in algorithm once",
		Long: `Solve runs one algorithm on one instance and prints the best solution found.

The setting is that of the paper's Table 2 (for makespan, qap and tsp, that of
pfsp), changed by --config and then by --set, which take every parameter of
'tune run --extended'. A run ends after 100n² evaluations; an enhanced one (ade+)
after 10 restarts in vain or 10 minutes.`,
		Example: `  tune solve --algorithm ade --problem pfsp --instance ta001
  tune solve --algorithm ade --problem lop --instance FILE --set N=100,F=0.05,CR=0.42 --seed 1
  tune solve --algorithm ade+ --problem nk --instance nk100k4-1 --time 2s --json
  tune solve --config best.json --instance ta031`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.solve(cmd) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.spec.Algorithm, "algorithm", "", "ade (the default), apso, bde, bpso, am-de, am-pso, rk-de or rk-pso; add + for the enhanced form")
	flags.StringVar(&f.spec.Problem, "problem", "", problemNames)
	flags.StringVar(&f.instance, "instance", "", instanceHelp)
	flags.StringVar(&f.config, "config", "", "a study or its JSON export, for the setting, algorithm, problem and budget")
	flags.StringArrayVar(&f.set, "set", nil, "parameters, as in N=100,F=0.05")
	flags.Int64Var(&f.seed, "seed", 1, "seed of the run")
	flags.Int64Var(&f.spec.Evals, "evals", 0, "budget in evaluations (default 100n²)")
	flags.StringVar(&f.time, "time", "", "budget in time, such as 2s, or 50n2ms for 50n² milliseconds")
	flags.Float64Var(&f.goal, "goal", 0, "stop at an objective as good as this")
	flags.BoolVar(&f.json, "json", false, "print JSON")
	cobra.CheckErr(cmd.MarkFlagRequired("instance"))
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command) error {
	if cmd.Flags().Changed("evals") && f.spec.Evals < 1 {
		return input.Errorf("--evals must be at least 1")
	}
	spec, config, err := f.setting()
	if err != nil {
		return err
	}
	instance, err := openInstance(cmd, spec.Problem, f.instance)
	if err != nil {
		return err
	}
	var goal *float64
	if cmd.Flags().Changed("goal") {
		goal = &f.goal
	}
	solution, err := spec.Solve(cmd.Context(), instance, config, f.seed, goal)
	if solution.Evaluations == 0 {
		return err
	}
	report := solveReport{Solution: solution, Config: config}
	if best, ok := (catalog.BestKnown{}).Value(f.instance, instance); ok {
		report.BestKnown = &best
	}
	if f.json {
		return errors.Join(writeJSON(cmd, report), err)
	}
	_, failure := fmt.Fprint(cmd.OutOrStdout(), report)
	return errors.Join(failure, err)
}

func (f *solveFlags) setting() (spec builtin.Spec, config spaces.Config, err error) {
	changes, err := input.Assignments(strings.Join(f.set, ","))
	if err != nil {
		return spec, config, err
	}
	var exported export.Document
	if f.config != "" {
		if exported, err = export.Pick(f.config, f.spec.Algorithm, f.spec.Problem); err != nil {
			return spec, config, err
		}
		if err = exported.Missing(); err != nil {
			return spec, config, err
		}
	}
	if spec, err = f.specAfter(exported); err != nil {
		return spec, config, err
	}
	if f.config != "" { // a fault of the file's own names the file
		if _, err = spec.Setting(exported.Values, nil); err != nil {
			return spec, config, input.At(f.config, 0, "%w", err)
		}
	}
	config, err = spec.Setting(exported.Values, changes)
	return spec, config, err
}

// specAfter takes what the flags leave open from an export.
func (f *solveFlags) specAfter(exported export.Document) (builtin.Spec, error) {
	spec := f.spec
	if tuned := exported.Spec.Builtin; tuned != nil && spec.Evals == 0 && f.time == "" {
		spec = *tuned
	}
	spec.Algorithm = cmp.Or(f.spec.Algorithm, exported.Algorithm, "ade")
	if spec.Problem = cmp.Or(f.spec.Problem, exported.Problem); spec.Problem == "" {
		return spec, input.Errorf("give --problem: %s", strings.Join(catalog.Problems(), ", "))
	}
	spec, err := spec.Checked()
	switch {
	case err != nil:
	case f.time != "":
		err = spec.SetTime(f.time)
	case spec.Enhanced() && spec.Evals == 0 && exported.Spec.Builtin == nil:
		err = spec.SetTime("10m")
	}
	return spec, err
}

type solveReport struct {
	builtin.Solution
	BestKnown *float64      `json:"best_known,omitempty"`
	Config    spaces.Config `json:"config"`
}

func (r solveReport) String() string {
	objective := objectiveText(r.Objective)
	if r.BestKnown != nil {
		objective += " (best known " + objectiveText(*r.BestKnown) + ")"
	}
	return fmt.Sprintf("objective    %s\nsolution     %s\nevaluations  %d\nseconds      %.3f\nstop         %s\nsetting      %s\n",
		objective, r.Solution.Solution, r.Evaluations, r.Seconds, r.Stop, r.Config)
}
