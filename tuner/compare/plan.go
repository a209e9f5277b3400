package compare

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/version"
	"github.com/aeatune/aeatune/tuner/journal"
)

const (
	format         = 1
	defaultRepeats = 20
	mostVariants   = 1000
	mostRuns       = 2_000_000
)

// Plan is what a comparison is to run. See Settings for its fields.
type Plan struct {
	Format      int        `json:"format"`  // of the folder
	Version     string     `json:"version"` // of tune
	Variants    []Entrant  `json:"variants"`
	Instances   []Instance `json:"instances"`
	Repeats     int        `json:"repeats"`
	Seed        uint64     `json:"seed"`
	Maximize    bool       `json:"maximize,omitempty"`
	Cutoff      float64    `json:"cutoff,omitempty"`
	FailureCost float64    `json:"failure_cost,omitempty"`

	Costs    journal.Costs `json:"costs,omitempty"`
	Runtime  bool          `json:"runtime,omitempty"`
	Ablation *Ablation     `json:"ablation,omitempty"`
}

// Entrant is what a plan keeps of a Variant.
type Entrant struct {
	Name    string          `json:"name"`
	Class   string          `json:"class,omitempty"`
	Config  json.RawMessage `json:"config"`
	Subject json.RawMessage `json:"target,omitempty"`
	// Seen holds the labels of the test instances that also calibrated the
	// variant, and so flatter it.
	Seen []string `json:"calibrated_on,omitempty"`

	Fidelity float64 `json:"fidelity,omitempty"`
}

// NewPlan checks a comparison and returns what Run would do.
func NewPlan(variants []Variant, settings Settings) (Plan, error) {
	plan := Plan{
		Format: format, Version: version.Number,
		Instances: slices.Clone(settings.Instances), Repeats: cmp.Or(settings.Repeats, defaultRepeats),
		Seed: settings.Seed, Maximize: settings.Maximize, Cutoff: settings.Cutoff, FailureCost: settings.FailureCost,
		Runtime: settings.Runtime, Ablation: settings.Ablation,
	}
	if plan.Costs = settings.Costs; len(plan.Costs) > 0 {
		plan.Maximize = plan.Costs[0].Maximize
	}
	if len(plan.Instances) == 0 {
		plan.Instances = []Instance{{}}
	}
	for i, instance := range plan.Instances {
		plan.Instances[i].Label = cmp.Or(instance.Label, instance.Name)
	}
	for _, v := range variants {
		config, err := json.Marshal(v.Config)
		if err != nil {
			return Plan{}, err
		}
		plan.Variants = append(plan.Variants, Entrant{v.Name, v.Class, config, v.Subject, plan.among(v.TunedOn), v.Fidelity})
	}
	return plan, plan.check()
}

// among returns the labels of the plan's instances that have one of the identities.
func (p Plan) among(identities []string) (labels []string) {
	identities = slices.Sorted(slices.Values(identities))
	for _, instance := range p.Instances {
		if _, found := slices.BinarySearch(identities, instance.identity()); found && instance.Name != "" {
			labels = append(labels, instance.Label)
		}
	}
	return labels
}

func (p Plan) check() error {
	switch {
	case p.Format != format:
		return input.Errorf("a comparison of format %d, but this tune reads format %d; use the tune that wrote it", p.Format, format)
	case len(p.Variants) == 0 || len(p.Instances) == 0:
		return input.Errorf("nothing to compare")
	case len(p.Variants) > mostVariants:
		return input.Errorf("%d variants, but the limit is %d", len(p.Variants), mostVariants)
	case p.Repeats < 1:
		return input.Errorf("repeats must be at least 1, not %d", p.Repeats)
	case p.Repeats > mostRuns/len(p.Variants)/len(p.Instances):
		return input.Errorf("variants × instances × repeats is over the limit of %d runs", mostRuns)
	}
	if name, twice := repeated(p.Variants, func(e Entrant) string { return e.Name }); twice {
		return input.Errorf("the variant %q is given twice", input.Excerpt(name))
	}
	if name, twice := repeated(p.Instances, func(i Instance) string { return i.Name }); twice {
		return input.Errorf("the instance %q is given twice", input.Excerpt(name))
	}
	return nil
}

func repeated[T any](items []T, nameOf func(T) string) (name string, twice bool) {
	seen := map[string]bool{}
	for _, item := range items {
		if name = nameOf(item); seen[name] {
			return name, true
		}
		seen[name] = true
	}
	return "", false
}

// Size returns the number of runs in the plan.
func (p Plan) Size() int { return len(p.Variants) * len(p.Instances) * p.Repeats }

// rounds yields each repeat and instance, on which all variants share a seed.
// Repeats come outermost, so that an unfinished comparison covers every instance.
func (p Plan) rounds(yield func(repeat, instance int) bool) {
	for round := range p.Repeats * len(p.Instances) {
		if !yield(round/len(p.Instances), round%len(p.Instances)) {
			return
		}
	}
}

// conflict names what makes the runs of an earlier plan mean something else
// under this one. It is empty if they can be kept.
func (p Plan) conflict(earlier Plan) string {
	switch {
	case p.Seed != earlier.Seed:
		return "another seed"
	case p.Cutoff != earlier.Cutoff:
		return "another time limit"
	case !slices.Equal(p.Costs.Names(), earlier.Costs.Names()):
		return "other costs"
	}
	for _, old := range earlier.Variants {
		i := slices.IndexFunc(p.Variants, func(e Entrant) bool { return e.Name == old.Name })
		if i >= 0 && !sameJSON(p.Variants[i].Config, old.Config) {
			return "another setting for " + old.Name
		} else if i >= 0 && (!sameJSON(p.Variants[i].Subject, old.Subject) || p.Variants[i].Fidelity != old.Fidelity) {
			return "another target or budget for " + old.Name
		}
	}
	digests := map[string]string{}
	for _, old := range earlier.Instances {
		digests[old.Name] = old.Digest
	}
	for _, instance := range p.Instances {
		if digest, known := digests[instance.Name]; known && digest != instance.Digest {
			return "other content in " + instance.Label
		}
	}
	return ""
}

// sameJSON disregards blanks and escapes.
func sameJSON(a, b json.RawMessage) bool {
	a, errA := json.Marshal(a)
	b, errB := json.Marshal(b)
	return errA == nil && errB == nil && bytes.Equal(a, b)
}
