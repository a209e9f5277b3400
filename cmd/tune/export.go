package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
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
	var history, front bool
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
			} else if front && name == "configspace" {
				return input.Errorf("--format configspace holds one setting: --format json has the whole front")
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
			if warnOfWinners(cmd, exports); front {
				return writeFronts(cmd, exports, args[0], name)
			}
			return writeExports(cmd, exports, args[0], name, history)
		},
	}
	format.declare(cmd, "json", "csv", "markdown", "latex", "flags", "irace", "configspace")
	cmd.Flags().BoolVar(&history, "history", false, "export every run")
	cmd.Flags().BoolVar(&front, "front", false, "export every setting on the front of a study with --costs")
	cmd.MarkFlagsMutuallyExclusive("history", "front")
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
	return writeTables(cmd, render.Format(format), export.Winners(exports), export.FrontTable(exports, words.Figure))
}

func writeFronts(cmd *cobra.Command, exports []export.Study, dir, format string) error {
	if _, err := exports[0].FrontSettings(); err != nil {
		return err
	}
	switch format {
	case "json":
		return writeExportsJSON(cmd, exports, dir)
	case "flags", "irace":
		return export.WriteFront(cmd.OutOrStdout(), exports, format == "irace")
	case "csv":
		return writeTables(cmd, render.CSV, export.FrontTable(exports, render.Number))
	}
	return writeTables(cmd, render.Format(format), export.FrontTable(exports, words.Figure))
}

// writeTables leaves out any after the first that has no rows.
func writeTables(cmd *cobra.Command, format render.Format, tables ...render.Table) error {
	for i, t := range tables {
		if i > 0 && len(t.Rows) == 0 {
			continue
		} else if i > 0 {
			fmt.Fprintln(cmd.OutOrStdout())
		}
		if err := t.Write(cmd.OutOrStdout(), format); err != nil {
			return err
		}
	}
	return nil
}

// warnOfWinners uses stderr, since programs read stdout.
func warnOfWinners(cmd *cobra.Command, exports []export.Study) {
	for _, study := range exports {
		for _, warning := range study.Warnings {
			note(cmd, "warning: %s: %s", study.Source, warning)
		}
	}
}

// writeExportsJSON writes an object if dir is the study itself, and an array if it holds studies.
func writeExportsJSON(cmd *cobra.Command, exports []export.Study, dir string) error {
	if len(exports) == 1 && exports[0].Source == dir {
		return writeJSON(cmd, exports[0])
	}
	return writeJSON(cmd, exports)
}
