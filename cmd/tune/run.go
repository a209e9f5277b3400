package main

import (
	"errors"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/report"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner"
)

type runFlags struct {
	setup.Options
	paths pathFlags
	json  bool
}

func newRunCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run [SCENARIO]",
		Short: "Tune a built-in algorithm or any program",
		Long: `Tune a built-in algorithm, any program, or an irace or SMAC scenario.

Each study is kept in a folder. The same command again resumes it, and a larger
--runs extends it. With test instances it ends in a verdict: the winner against
the default.

A flag replaces its own key in a scenario file. irace's flags, such as
--parameter-file and --max-experiments, are accepted too.`,
		Example: `  tune run
  tune run --algorithm ade,apso --problem pfsp --instances DIR --test-instances DIR2 --runs 500 --out STUDY
  tune run --algorithm all --suite paper
  tune run --space s.pcs --target './solver {instance} --seed {seed} {params}' --instance-list train.txt --out STUDY
  tune run scenario.txt --out STUDY`,
		RunE: f.run,
	}
	f.declare(cmd)
	return cmd
}

func (f *runFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags, f.paths.flags, f.Given = false, flags, flags.Changed
	flags.StringSliceVar(&f.Builtin.Algorithms, "algorithm", nil, "built-in `names`, or all (default ade,apso); a trailing + is the enhanced form")
	flags.StringSliceVar(&f.Builtin.Problems, "problem", nil, "`names` from "+problemNames+" (default nk,pfsp,lop)")
	flags.StringVar(&f.Builtin.Suite, "suite", "", "built-in instances by `name`: small (default) or paper")
	flags.BoolVar(&f.Builtin.Extended, "extended", false, "also tune what the paper left fixed")
	flags.StringArrayVar(&f.Builtin.Fixed, "set", nil, "`parameters` of a built-in algorithm to hold, as in N=20,F=0.1")
	flags.Var((*count)(&f.Builtin.Evals), "evals", "evaluations in each run of a built-in algorithm (default 100n²)")
	addProgramFlags(flags, &f.SpaceFile, &f.Command)

	f.paths.add(&f.InstancesFrom.Paths, "instances", "calibration instances: a `path` to a file or folder, or a pattern")
	flags.StringVar(&f.InstancesFrom.List, "instance-list", "", "a `file` with one calibration instance per line")
	f.paths.add(&f.TestsFrom.Paths, "test-instances", "instances for the verdict: a `path`, as for --instances")
	flags.StringVar(&f.TestsFrom.List, "test-instance-list", "", "a `file` with one test instance per line")
	flags.Float64Var(&f.HoldOut, "hold-out", 0, "keep this `share` of the instances for the verdict")
	flags.StringVar(&f.FeatureFile, "features", "", "a CSV `file` of numbers that describe the instances")
	flags.StringArrayVar(&f.StartsFrom, "start", nil, "`settings` to begin from: N=20,F=0.1, a study, an export, or a table in CSV or irace's form")

	flags.Var((*count)(&f.Runs), "runs", "budget in runs, those on test instances aside (default 200)")
	flags.Var((*duration)(&f.Time), "time", "budget on the clock")
	flags.Var((*duration)(&f.TargetTime), "target-time", "budget in time summed over the runs")
	flags.Var((*duration)(&f.Timeout), "timeout", "limit on one run")
	flags.Float64Var(&f.Penalty, "penalty", 0, "with --objective time, a time-out costs `k` × --timeout (default 10)")
	flags.BoolVar(&f.NoCapping, "no-capping", false, "with --objective time, let hopeless runs go on to --timeout")
	flags.BoolVar(&f.Maximize, "maximize", false, "a higher cost is better")
	flags.BoolVar(&f.Deterministic, "deterministic", false, "the target ignores seeds")
	flags.Uint64Var(&f.Seed, "seed", 1, "seed of the study")
	addSearchFlags(flags, &f.Settings)
	addWorkerFlags(flags, &f.Workers, &f.Launcher)
	flags.Var((*count)(&f.Window), "window", "results that a proposal may lag behind (default 4 up to 100 runs and 4 workers, else 8 or 2 × workers)")
	flags.StringVar(&f.Dir, "out", "", "the study's `folder` (default: one under tune-studies)")
	flags.BoolVar(&f.json, "json", false, "print what 'tune export' would, instead of a table")
	flags.StringVarP(&f.ScenarioFile, "scenario", "s", "", "the scenario `file`, if it is not the argument")
	f.DeclareIraceFlags(flags)

	cmd.MarkFlagsMutuallyExclusive("instances", "instance-list", "suite")
	cmd.MarkFlagsMutuallyExclusive("test-instances", "test-instance-list", "hold-out")
}

func (f *runFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.takeArguments(args); err != nil {
		return err
	}
	if f.Command.IsCaller() {
		f.NoCapping = f.NoCapping || f.Command.Time // nothing can cut the caller short
		leaveStdoutToRequests(cmd, f.json)
	}
	p, err := setup.Make(f.Options)
	if err != nil {
		return err
	}
	for _, line := range p.Notes {
		note(cmd, "%s", line)
	}
	note(cmd, "Study folder: %s", p.Dir)
	meter := render.NewProgress(cmd.ErrOrStderr())
	studies, err := p.Run(cmd.Context(), meter.Update, meter.Note)
	meter.Close()
	if err != nil && cmd.Context().Err() == nil {
		return err
	}
	if err != nil {
		note(cmd, "Every finished run is saved in %s. Run the same command again to resume.", p.Dir)
	}
	return errors.Join(err, f.print(cmd, p.Dir, studies))
}

func (f *runFlags) takeArguments(args []string) error {
	if len(f.Builtin.Problems) > 0 || f.SpaceFile != "" && len(f.Command.Words) > 0 {
		args = f.paths.claim(args)
	}
	if f.ScenarioFile != "" {
		args = slices.Insert(args, 0, f.ScenarioFile)
	}
	if len(args) > 1 {
		return input.Errorf("unexpected argument %q: there is one scenario at most, and a pattern of instances needs --problem or quotes", args[1])
	} else if len(args) == 1 {
		f.ScenarioFile = args[0]
	}
	return nil
}

func (f *runFlags) print(cmd *cobra.Command, dir string, studies []*tuner.Study) error {
	if !f.json {
		return writeTables(cmd, render.Text, append([]render.Table{setup.Summary(studies)}, fronts(studies)...)...)
	}
	exports, err := export.Studies(studies, false)
	if err != nil {
		return err
	}
	warnOfWinners(cmd, exports)
	return writeExportsJSON(cmd, exports, dir)
}

// fronts has a table for each study that has one.
func fronts(studies []*tuner.Study) (tables []render.Table) {
	for _, study := range studies {
		if t := report.FrontTable(study); len(t.Rows) > 0 {
			if tables = append(tables, t); len(studies) > 1 {
				t.Header[0] = filepath.Base(study.Dir)
			}
		}
	}
	return tables
}
