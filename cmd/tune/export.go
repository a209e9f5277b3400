package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner"
)

// formatFlags are --format and its shorthand --json.
type formatFlags struct {
	valid []string // the first is the default
	name  string
	json  bool
}

func (f *formatFlags) declare(cmd *cobra.Command, valid ...string) {
	f.valid = valid
	cmd.Flags().StringVar(&f.name, "format", valid[0], "the `kind` of output: "+strings.Join(valid, ", "))
	cmd.Flags().BoolVar(&f.json, "json", false, "short for --format json")
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(valid, cobra.ShellCompDirectiveNoFileComp))
}

func (f *formatFlags) chosen(cmd *cobra.Command) (string, error) {
	switch name := strings.ToLower(f.name); {
	case !slices.Contains(f.valid, name):
		return "", input.Unknown("format", f.name, f.valid)
	case !f.json:
		return name, nil
	case name != "json" && cmd.Flags().Changed("format"):
		return "", input.Errorf("give either --json or --format %s", name)
	}
	return "json", nil
}

func newExportCommand() *cobra.Command {
	var format formatFlags
	var history bool
	cmd := &cobra.Command{
		Use:   "export STUDY",
		Short: "Write a study's winner, or all its runs, for another program or a paper",
		Long: `Write the winner of a study, or of each in a folder of studies.

The JSON holds all that is needed to repeat the study, and goes straight back
into 'solve --config', 'compare' and 'run --start'. The flags are quoted for a
shell, in the style in which the target received them.`,
		Example: `  tune export STUDY > winner.json
  tune export STUDY --format latex
  tune export STUDY --format flags
  tune export STUDY --format csv --history > runs.csv`,
		Args: cobra.MatchAll(needs("a study's folder"), cobra.MaximumNArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error {
			name, err := format.chosen(cmd)
			if err != nil {
				return err
			} else if history && (name == "flags" || name == "irace" || name == "configspace") {
				return input.Errorf("--history needs --format json, csv, markdown or latex")
			}
			studies, err := tuner.OpenAll(args[0])
			if err != nil {
				return err
			}
			exports, err := export.Studies(studies, history)
			if err == nil && !history {
				exports, err = winners(cmd, exports)
			}
			if err != nil {
				return err
			}
			return writeExports(cmd, exports, args[0], name, history)
		},
	}
	format.declare(cmd, "json", "csv", "markdown", "latex", "flags", "irace", "configspace")
	cmd.Flags().BoolVar(&history, "history", false, "export every run")
	return cmd
}

// winners leaves out the studies that have none; it is an error if that is all.
func winners(cmd *cobra.Command, exports []export.Study) ([]export.Study, error) {
	kept := slices.DeleteFunc(slices.Clone(exports), func(study export.Study) bool { return study.Missing() != nil })
	if len(kept) == 0 {
		return nil, exports[0].Missing()
	}
	for _, study := range exports {
		if err := study.Missing(); err != nil {
			note(cmd, "Left out: %v", err)
		} else if study.Stop == "" {
			note(cmd, "%s is unfinished: this is its best setting so far.", study.Source)
		}
	}
	return kept, nil
}

func writeExports(cmd *cobra.Command, exports []export.Study, dir, format string, history bool) error {
	out := cmd.OutOrStdout()
	switch {
	case format == "json":
		return writeExportsJSON(cmd, exports, dir)
	case format == "flags":
		return export.WriteFlags(out, exports)
	case format == "irace":
		return export.WriteIrace(out, exports)
	case format == "configspace":
		if exports[0].LostTypes() {
			note(cmd, "Release 0.1.0 did not record the types of choices: they are inferred from their spelling.")
		}
		return export.WriteConfigSpace(out, exports)
	case history:
		return export.HistoryTable(exports).Write(out, render.Format(format))
	case format == "csv":
		return export.FlatWinners(exports).Write(out, render.CSV)
	}
	return export.Winners(exports).Write(out, render.Format(format))
}

// writeExportsJSON writes an object if dir is the study itself, and an array if it holds studies.
func writeExportsJSON(cmd *cobra.Command, exports []export.Study, dir string) error {
	if len(exports) == 1 && exports[0].Source == dir {
		return writeJSON(cmd, exports[0])
	}
	return writeJSON(cmd, exports)
}
