package journal

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// Header holds what makes a study the study that it is. None of it changes
// when the study is resumed or extended.
type Header struct {
	Version string          `json:"version"`          // of the release that began the study
	Search  int             `json:"search,omitempty"` // the version of that release's search; 0 stands for 1
	Target  json.RawMessage `json:"target,omitempty"` // describes what is tuned
	Space   *spaces.Space   `json:"space"`

	Instances     []string             `json:"instances,omitempty"`
	TestInstances []string             `json:"test_instances,omitempty"`
	Digests       map[string]string    `json:"instance_contents,omitempty"` // by instance, where its content is known
	Features      map[string][]float64 `json:"features,omitempty"`          // by instance
	Starts        []map[string]string  `json:"start,omitempty"`

	Seed          uint64 `json:"seed"`
	Window        int    `json:"window"` // proposal k sees the results up to k − Window
	Deterministic bool   `json:"deterministic,omitempty"`
	Maximize      bool   `json:"maximize,omitempty"`

	Cutoff  float64 `json:"timeout,omitempty"` // seconds for one run
	Runtime bool    `json:"runtime,omitempty"` // costs are running times
	Penalty float64 `json:"penalty,omitempty"` // if they are, a time-out costs Penalty × Cutoff
	Capping bool    `json:"capping,omitempty"`

	Model     string   `json:"model,omitempty"` // "forest" or "smooth"; empty for both
	Costs     Costs    `json:"costs,omitempty"` // Maximize is that of the first
	Limits    []Limit  `json:"limits,omitempty"`
	Fidelity  Fidelity `json:"fidelity,omitzero"`
	LearnFrom []string `json:"learn_from,omitempty"`
}

// Cost returns what a run counts for, in the user's own direction, or false
// for a failure. The cost of a capped run is a lower bound.
func (h *Header) Cost(run Run) (cost float64, ok bool) {
	if run.Status == target.TimedOut && h.Runtime && h.Cutoff > 0 {
		return h.Penalty * h.Cutoff, true
	}
	return run.Cost, run.Status == target.OK || run.Status == target.Capped
}

func (h *Header) check() error {
	switch {
	case h.Space == nil:
		return errors.New("the study has no space")
	case h.Window < 1:
		return errors.New("the study has no window")
	}
	for _, name := range h.Instances {
		if len(h.Features[name]) != len(h.Features[h.Instances[0]]) {
			return fmt.Errorf("instances %q and %q differ in their number of features", h.Instances[0], name)
		}
	}
	for _, start := range h.Starts {
		if _, err := h.Space.Parse(start); err != nil {
			return err
		}
	}
	return cmp.Or(h.checkCosts(), h.Fidelity.check(h.Space))
}

// Differences names what differs between the header and a wanted one, apart
// from the versions.
func (h *Header) Differences(wanted Header) ([]string, error) {
	wanted.Version, wanted.Search = h.Version, h.Search
	if h.predatesPriors() && wanted.Space != nil {
		wanted.Space = wanted.Space.Plain()
	}
	was, err := json.Marshal(h)
	if err != nil {
		return nil, err
	}
	now, err := json.Marshal(wanted)
	if err != nil {
		return nil, err
	}
	return differences("", was, now), nil
}

// predatesPriors reports whether the space was stored by a release that dropped
// priors, steps and the types of choices.
func (h *Header) predatesPriors() bool { return h.Version == "0.1.0" && h.Space.Plain() == h.Space }

// differences looks into the header and its target, whose keys are the names
// of settings, and treats all else as whole values.
func differences(path string, was, now json.RawMessage) []string {
	if string(was) == string(now) {
		return nil
	}
	var before, after map[string]json.RawMessage
	opens := path == "" || strings.HasPrefix(path, "target")
	if !opens || json.Unmarshal(was, &before) != nil || json.Unmarshal(now, &after) != nil {
		name := strings.ReplaceAll(path, "_", "-")
		if shown(was) != input.Excerpt(shown(was)) || shown(now) != input.Excerpt(shown(now)) {
			return []string{name}
		}
		return []string{fmt.Sprintf("%s (was %s, now %s)", name, shown(was), shown(now))}
	}
	keys := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.Sort(keys)
	var found []string
	for _, key := range slices.Compact(keys) {
		found = append(found, differences(strings.TrimSpace(path+" "+key), before[key], after[key])...)
	}
	return found
}

func shown(value json.RawMessage) string {
	if len(value) == 0 {
		return "not set"
	}
	return string(value)
}
