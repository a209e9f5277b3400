package builtin

import (
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/spaces"
)

// The choices of the extended space, each in the order of its constants.
var (
	mutations  = []string{"rand/1", "rand/2", "best/1", "current-to-best/1"}
	crossovers = []string{"obx", "reorder"}
	generators = []string{"adjacent", "exchange", "insertion"}
	walks      = []string{"randbs", "forward"}
	topologies = []string{"ring", "global"}
)

// ranges are the bounds of the parameters in a space.
type ranges struct {
	leastN, mostN, leastStale, mostStale int64
	f, w, c, leastB, mostB               float64
	adjacentOnly                         bool
}

var (
	paperRanges    = ranges{f: 1, w: 1, c: 2, leastB: 20, mostB: 100}
	extendedRanges = ranges{leastN: 6, mostN: 300, leastStale: 10, mostStale: 1000, f: 1.5, w: 1.2, c: 3, leastB: 2, mostB: 100}
	widestRanges   = ranges{leastN: 4, mostN: 10_000, leastStale: 1, mostStale: 1e9, f: 100, w: 100, c: 100, mostB: 1e6}
)

// Space returns the parameters to tune. The defaults are the middle of the
// paper's ranges, and otherwise the algorithm as the paper describes it.
func (s Spec) Space() *spaces.Space { return s.space(extendedRanges) }

// AdjacentSpace is Space without the choice of a generating set, which is then
// adjacent swaps. It is the space of the studies that release 0.1.0 began.
func (s Spec) AdjacentSpace() *spaces.Space {
	r := extendedRanges
	r.adjacentOnly = true
	return s.space(r)
}

func (s Spec) space(extended ranges) *spaces.Space {
	if s.Extended {
		return s.extendedSpace(extended)
	}
	parts := []spaces.Part{spaces.Ordinal("N", "20", "60", "100")}
	if !s.Enhanced() {
		parts = append(parts, s.scalars(paperRanges)...)
	}
	return must(spaces.New(append(parts, s.decoder(paperRanges)...)...))
}

func (s Spec) extendedSpace(r ranges) *spaces.Space {
	parts := []spaces.Part{spaces.Integer("N", r.leastN, r.mostN).Log().Default("60")}
	for _, scalar := range s.scalars(r) {
		parts = append(parts, scalar.When(`adaptive == "off"`))
	}
	parts = slices.Concat(parts, s.decoder(r), s.operators(r), s.enhancements(r))
	return must(spaces.New(parts...))
}

// scalars are the parameters that self-adaptation takes over.
func (s Spec) scalars(r ranges) []spaces.Part {
	if s.Class() == "DE" {
		return []spaces.Part{spaces.Real("F", 0, r.f).Default("0.5"), spaces.Real("CR", 0, 1).Default("0.5")}
	}
	return []spaces.Part{
		spaces.Real("w", 0, r.w).Default("0.5"),
		spaces.Real("c1", 0, r.c).Default("1"),
		spaces.Real("c2", 0, r.c).Default("1"),
	}
}

func (s Spec) decoder(r ranges) []spaces.Part {
	switch s.standalone() {
	case "bde":
		return []spaces.Part{spaces.Real("b", r.leastB, r.mostB).Default("60")}
	case "rk-de", "rk-pso":
		return []spaces.Part{spaces.Choice("k", "1", "-1")}
	}
	return nil
}

func (s Spec) operators(r ranges) []spaces.Part {
	parts := []spaces.Part{spaces.Choice("topology", topologies...)}
	if s.Class() == "DE" {
		parts[0] = spaces.Choice("mutation", mutations...)
	}
	scaling := []spaces.Part{spaces.Choice("walk", walks...)}
	if !r.adjacentOnly {
		scaling = []spaces.Part{spaces.Choice("generators", generators...), scaling[0].When(`generators == "adjacent"`)}
	}
	switch {
	case s.Problem == catalog.NK:
	case s.standalone() == "ade":
		parts = append(append(parts, spaces.Choice("crossover", crossovers...)), scaling...)
	case s.standalone() == "apso":
		parts = append(parts, scaling...)
	}
	return parts
}

func (s Spec) enhancements(r ranges) (parts []spaces.Part) {
	state := "off"
	if s.Enhanced() {
		state = "on"
	}
	for _, name := range []string{"heuristic", "localsearch", "adaptive", "restart"} {
		if name != "heuristic" || !strings.HasPrefix(s.Algorithm, "am-") {
			parts = append(parts, spaces.Choice(name, "off", "on").Default(state))
		}
	}
	return append(parts, spaces.Integer("stale", r.leastStale, r.mostStale).Log().Default("1000").When(`restart == "on"`))
}

// Setting returns the paper's setting as each of the changes alters it in turn.
// They may name any parameter of the extended space, in any letter case, and go
// beyond the ranges that are tuned. A value in the last that would have no
// effect is an error.
func (s Spec) Setting(changes ...map[string]string) (spaces.Config, error) {
	space, all, last := s.extendedSpace(widestRanges), values{}, values{}
	maps.Copy(all, s.paperValues())
	for _, change := range changes {
		last = respell(change, space)
		maps.Copy(all, last)
	}
	config, err := space.Parse(all)
	if err != nil {
		return spaces.Config{}, input.Errorf("%s on %s: %w", s.Algorithm, s.Problem, err)
	}
	for _, p := range space.Parameters() {
		if _, given := last[p.Name]; given && !config.Active(p.Name) {
			return spaces.Config{}, input.Errorf("%s has no effect on %s unless %s", p.Name, s.Algorithm, strings.NewReplacer(` == `, "=", `"`, "").Replace(p.Condition))
		}
	}
	if config.Text("mutation") == "rand/2" && config.Int("N") < 6 {
		return spaces.Config{}, input.Errorf("mutation=rand/2 needs N of at least 6")
	}
	return config, nil
}

func respell(given values, space *spaces.Space) values {
	respelt := values{}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		value := strings.TrimPrefix(strings.ToLower(given[name]), "+")
		for _, p := range space.Parameters() {
			if strings.EqualFold(p.Name, name) {
				name = p.Name
			}
		}
		respelt[name] = value
	}
	return respelt
}
