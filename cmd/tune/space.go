package main

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/spacefile"
)

// maxSampledValues bounds samples times parameters, as all are held in memory.
const maxSampledValues = 10_000_000

type spaceSummary struct {
	Parameters  int             `json:"parameters"`
	Conditional int             `json:"conditional"`
	Forbidden   int             `json:"forbidden"`
	Default     spaces.Config   `json:"default"`
	Space       *spaces.Space   `json:"space"`
	Samples     []spaces.Config `json:"samples,omitempty"`
}

func newSpaceCommand() *cobra.Command {
	var (
		samples int
		seed    uint64
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "space FILE",
		Short: "Check, summarise and sample a parameter space",
		Long: `Read a parameter space and show it as the tuner understands it.

FILE is a PCS file (SMAC, ParamILS), an irace parameter file, or ConfigSpace
JSON or YAML. The format is recognised from the content.`,
		Example: `  tune space params.pcs
  tune space parameters.txt --sample 5
  tune space configspace.json --sample 1000 --seed 7 --json`,
		Args: cobra.MatchAll(needs("one space file, as in `tune space params.pcs`"), cobra.MaximumNArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error {
			space, err := spacefile.Read(args[0])
			if err != nil {
				return err
			}
			summary, err := summariseSpace(space, samples, seed)
			if err != nil {
				return err
			}
			if asJSON {
				return writeJSON(cmd, summary)
			}
			return summary.table().Write(cmd.OutOrStdout(), render.Text)
		},
	}
	cmd.Flags().IntVar(&samples, "sample", 0, "also draw `K` legal configurations at random")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "seed of the samples")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON instead of a table")
	return cmd
}

func summariseSpace(space *spaces.Space, samples int, seed uint64) (spaceSummary, error) {
	summary := spaceSummary{Forbidden: len(space.Forbidden()), Default: space.Default(), Space: space}
	for _, p := range space.Parameters() {
		if summary.Parameters++; p.Condition != "" {
			summary.Conditional++
		}
	}
	if most := maxSampledValues / max(summary.Parameters, 10); samples < 0 || samples > most {
		return summary, input.Errorf("--sample must be from 0 to %d for this space", most)
	}
	rng := rand.New(rand.NewPCG(seed, 0))
	for range samples {
		config, err := space.Sample(rng)
		if err != nil {
			return summary, err
		}
		summary.Samples = append(summary.Samples, config)
	}
	return summary, nil
}

func (s spaceSummary) table() render.Table {
	t := render.Table{Header: []string{"parameter", "type", "values", "default", "active when"}}
	for _, p := range s.Space.Parameters() {
		kind := string(p.Kind)
		if p.Log {
			kind += ", log"
		}
		if p.Step != 0 {
			kind += ", step " + render.Number(p.Step)
		}
		if p.Prior != "" {
			kind += ", prior: " + p.Prior
		}
		t.Add(p.Name, kind, input.Excerpt(p.Range), p.Default, cmp.Or(p.Condition, "always"))
	}
	for _, clause := range s.Space.Forbidden() {
		t.Notes = append(t.Notes, "forbidden: "+clause)
	}
	t.Notes = append(t.Notes, fmt.Sprintf("parameters: %d, conditional: %d, forbidden: %d", s.Parameters, s.Conditional, s.Forbidden))
	if !s.Space.DeclaresDefault() {
		t.Notes = append(t.Notes, "The file gives no defaults: those shown are a legal setting near the middle.")
	}
	for i, config := range s.Samples {
		t.Notes = append(t.Notes, fmt.Sprintf("sample %d: %v", i+1, config))
	}
	return t
}
