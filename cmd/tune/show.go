package main

import (
	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/report"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner/compare"
)

func newShowCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "show STUDY",
		Short: "Show a study's winner, how sure it is, and why it wins",
		Long: `Show a study, finished or still running, or each study in a folder: the winner,
the verdict, the budget used, the parameters by importance with the values that
are as good as the winner's, the path from the default, failures by cause, and advice.`,
		Example: `  tune show STUDY
  tune show STUDY --json`,
		Args: cobra.MatchAll(needs("a study's folder"), cobra.MaximumNArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error {
			if compare.Exists(args[0]) {
				return input.At(args[0], 0, "holds a comparison, not a study: 'tune report' shows it")
			}
			studies, err := report.Explain(args[0])
			switch {
			case err != nil:
				return err
			case !asJSON:
				return report.WriteText(cmd.OutOrStdout(), studies)
			case len(studies) == 1:
				return writeJSON(cmd, studies[0])
			}
			return writeJSON(cmd, studies)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON: an object, or an array of them for several studies")
	return cmd
}
