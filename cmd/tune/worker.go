package main

import (
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/cmd/tune/internal/workers"
	"github.com/aeatune/aeatune/target"
)

func newWorkerCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "worker",
		Short: "Carry out runs for a tuner; --launcher starts this for you",
		Long: `A worker reads runs from stdin and writes their results to stdout, as JSON lines.
It ends the run in hand and exits when stdin closes. There is no need to start one by hand.`,
		Example: `  tune run scenario.txt --launcher 'srun --ntasks=1' --workers 64`,
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return workers.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), openTarget)
		},
	}
}

func openTarget(description json.RawMessage) (target.Target, error) {
	s, err := targetspec.Of(description)
	if err != nil {
		return nil, err
	}
	return s.Open()
}
