package main

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/problems"
	"github.com/aeatune/aeatune/problems/catalog"
)

const (
	problemNames = "nk, pfsp (total flowtime), lop, makespan, qap or tsp"
	instanceHelp = "a file, FILE#k for the k-th in a file, or a built-in name such as ta001"
)

func newScoreCommand() *cobra.Command {
	var problem, name, solution string
	cmd := &cobra.Command{
		Use:   "score --problem NAME --instance FILE --solution TEXT",
		Short: "Print the objective of a solution",
		Long: `Score prints the bare objective of one solution:

  nk         the sum of an NK landscape
  pfsp       the total flowtime of a flowshop
  lop        the sum above the diagonal of a linear order
  makespan   the time at which a flowshop's last job is done
  qap        the cost of a quadratic assignment
  tsp        the length of a closed tour`,
		Example: `  tune score --problem lop --instance lop3-1 --solution '3 1 2'
  tune score --problem nk --instance nk4k1-1 --solution 0110`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			instance, err := openInstance(cmd, problem, name)
			if err != nil {
				return err
			}
			objective, err := catalog.Score(instance, solution)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), objectiveText(objective))
			return err
		},
	}
	cmd.Flags().StringVar(&problem, "problem", "", problemNames)
	cmd.Flags().StringVar(&name, "instance", "", instanceHelp)
	cmd.Flags().StringVar(&solution, "solution", "", "items from 1, as in '3 1 2', or bits, as in 0110")
	cmd.Flags().Bool("json", false, "accepted as elsewhere: a bare number is JSON too")
	for _, flag := range []string{"problem", "instance", "solution"} {
		cobra.CheckErr(cmd.MarkFlagRequired(flag))
	}
	return cmd
}

func openInstance(cmd *cobra.Command, problem, name string) (problems.Instance, error) {
	problem, err := catalog.Problem(problem)
	if err != nil {
		return nil, err
	}
	instance, err := (&catalog.Library{Problem: problem}).Open(name)
	if leftover := catalog.Leftover(instance); leftover != "" {
		note(cmd, "%s", leftover)
	}
	return instance, err
}

func objectiveText(objective float64) string { return strconv.FormatFloat(objective, 'f', -1, 64) }
