package main

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/ranking"
	"github.com/aeatune/aeatune/cmd/tune/internal/variants"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner/compare"
)

type compareFlags struct {
	variants.Options
	format      formatFlags
	perInstance bool
}

func newCompareCommand() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare VARIANT...",
		Short: "Compare settings on test instances, on paired seeds",
		Long: `Run several variants on the same instances and seeds, and say which is best and
how sure that is. A variant is one of:

  STUDY, FILE.json        the winner of a study or an export; of a folder of
                          studies, those for the problem
  FILE.csv                each row of a table with a column for each parameter
  STUDY@front, STUDY@3    every setting on a study's front, or the third
  ade@paper, ade+@paper   the paper's setting; all@paper is every algorithm's
  ade@default             the setting that tuning starts from
  ade:N=20,F=0.1          these values, and otherwise the paper's
  default, x=1,y=2        settings of a program, from --target or the first study

Studies supply what the flags leave out: the problem or program, and the test
instances. With --out the same command resumes, also with more variants,
instances or repeats. Given only that folder, compare prints it again.`,
		Example: `  tune compare --problem pfsp --instances DIR STUDY ade@paper 'apso:N=20,w=0.1,c1=1,c2=1'
  tune compare --problem lop --suite paper --time 50n2ms all@paper --out COMPARISON
  tune compare COMPARISON --against apso@paper --format latex
  tune compare STUDY default --instance-list test.txt
  tune compare STUDY --ablation
  tune compare --space s.pcs --target './solver {instance} {params}' --instances DIR default x=3`,
		Args: needs("the variants to compare, such as STUDY ade@paper"),
		RunE: f.run,
	}
	f.declare(cmd)
	return cmd
}

func (f *compareFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags, f.Given = false, flags.Changed
	flags.StringVar(&f.Problem, "problem", "", "the built-in problem's `name`: "+problemNames)
	flags.StringArrayVar(&f.From.Paths, "instances", nil, "test instances: a `path` to a file or folder, or a pattern")
	flags.StringVar(&f.From.List, "instance-list", "", "a `file` with one test instance per line")
	flags.StringVar(&f.Suite, "suite", "", "the test instances of a built-in suite, by `name`: small or paper")
	flags.StringVar(&f.BestKnown, "best-known", "", "a CSV `file` of instances and their best-known values")
	flags.Var((*count)(&f.Repeats), "repeats", "runs of each variant on each instance (default 20)")
	flags.Var((*count)(&f.Evals), "evals", "evaluations in each run of a built-in algorithm (default 100n²)")
	flags.StringVar(&f.Time, "time", "", "the `time` of each run, in place of --evals: 2s, or 50n2ms for 50n² milliseconds")

	addProgramFlags(flags, &f.SpaceFile, &f.Command)
	flags.Var((*duration)(&f.Timeout), "timeout", "limit on one run of a program")
	flags.Float64Var(&f.Penalty, "penalty", 0, "with --objective time, a failed run costs `k` × --timeout (default 10)")
	addCostsFlag(flags, &f.Costs)
	flags.BoolVar(&f.Maximize, "maximize", false, "a program's higher cost is better")
	flags.BoolVar(&f.Deterministic, "deterministic", false, "the program ignores seeds, so one repeat is enough")

	flags.Uint64Var(&f.Seed, "seed", 1, "seed of the comparison")
	addWorkerFlags(flags, &f.Workers, &f.Launcher)
	flags.StringVar(&f.Dir, "out", "", "a `folder` that keeps the runs, for resuming and for 'tune report'")
	flags.StringVar(&f.Against, "against", "", "also test every variant against the one of this `name`, whatever its class")
	flags.BoolVar(&f.Ablate, "ablation", false, "run each step from a study's default to its winner")
	flags.BoolVar(&f.perInstance, "per-instance", false, "add a row for each instance")
	f.format.declare(cmd, "table", "json", "csv", "markdown", "latex")
	cmd.MarkFlagsMutuallyExclusive("instances", "instance-list", "suite")
}

func (f *compareFlags) run(cmd *cobra.Command, args []string) error {
	format, err := f.format.chosen(cmd)
	if err != nil {
		return err
	}
	if f.Command.IsCaller() {
		leaveStdoutToRequests(cmd, format == "json")
	}
	f.Variants = args
	obtain := f.compare
	if slices.ContainsFunc(args, compare.Exists) {
		obtain = f.reopen
	}
	comparison, err := obtain(cmd)
	if err != nil {
		return err
	}
	summary := comparison.Summary()
	if f.Against != "" {
		if err := summary.TestAgainst(f.Against); err != nil {
			return err
		}
	}
	if format != "json" {
		return ranking.Write(cmd.OutOrStdout(), summary, render.Format(format), f.perInstance)
	}
	if !f.perInstance {
		summary.Instances = nil
	}
	return writeJSON(cmd, summary)
}

func (f *compareFlags) compare(cmd *cobra.Command) (*compare.Comparison, error) {
	plan, err := variants.Make(f.Options)
	if err != nil {
		return nil, err
	}
	for _, line := range plan.Notes {
		note(cmd, "%s", line)
	}
	meter := render.NewProgress(cmd.ErrOrStderr())
	comparison, err := plan.Run(cmd.Context(), meter.Update, meter.Note)
	meter.Close()
	switch {
	case err == nil:
		for _, line := range ranking.Failures(comparison) {
			note(cmd, "%s", line)
		}
	case cmd.Context().Err() == nil:
	case f.Dir != "":
		note(cmd, "Every finished run is saved in %s. Run the same command again to resume.", f.Dir)
	default:
		note(cmd, "Nothing was saved. With --out FOLDER a comparison can be resumed.")
	}
	return comparison, err
}

// reopen reads a comparison's folder, and runs nothing.
func (f *compareFlags) reopen(cmd *cobra.Command) (*compare.Comparison, error) {
	onlyPrints := len(f.Variants) == 1
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		onlyPrints = onlyPrints && slices.Contains([]string{"format", "json", "per-instance", "against"}, flag.Name)
	})
	if !onlyPrints {
		return nil, input.Errorf("a comparison's folder is no variant: give it alone to print it, or as --out to add to it")
	}
	comparison, err := compare.Open(f.Variants[0])
	if err == nil && len(comparison.Runs) < comparison.Size() {
		note(cmd, "Unfinished: these are %d of its %d runs.", len(comparison.Runs), comparison.Size())
	}
	return comparison, err
}
