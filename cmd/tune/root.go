package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/version"
)

// newRootCommand also returns whether a command has begun its work: every
// error before that is one of usage.
func newRootCommand() (root *cobra.Command, began *bool) {
	began = new(bool)
	root = &cobra.Command{
		Use:   "tune",
		Short: "Find good parameter settings for an algorithm on a set of instances",
		Example: `  tune run                  calibrate ADE and APSO on the built-in suites
  tune run --space s.pcs --target './solver {instance} {params}' --instance-list train.txt
  tune run scenario.txt     an irace or SMAC scenario, unchanged
  tune show STUDY           the winner, how sure it is, and why it wins`,
		Version:       version.Number,
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
			*began = err == nil
			return err
		},
	}
	root.SetFlagErrorFunc(suggestFlag)
	root.AddCommand(newRunCommand(), newShowCommand(), newReportCommand(), newExportCommand(), newCompareCommand(),
		newSolveCommand(), newScoreCommand(), newSpaceCommand(), newWorkerCommand())
	return root, began
}

func suggestFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	if nearest, ok := input.Nearest(unknown.GetSpecifiedName(), names); ok {
		return fmt.Errorf("%w (did you mean --%s?)", err, nearest)
	}
	return err
}

// needs says what a command's missing argument is.
func needs(what string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("give " + what)
		}
		return nil
	}
}

func writeJSON[T any](cmd *cobra.Command, value T) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// note tells the user something that is no result.
func note(cmd *cobra.Command, format string, args ...any) {
	for line := range strings.SplitSeq(fmt.Sprintf(format, args...), "\n") {
		fmt.Fprintln(cmd.ErrOrStderr(), render.Printable(strings.ReplaceAll(line, "\t", "  ")))
	}
}
