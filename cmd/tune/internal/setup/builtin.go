package setup

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target/builtin"
	"github.com/aeatune/aeatune/tuner"
)

// Builtin holds the flags that choose among the built-in algorithms.
type Builtin struct {
	Algorithms, Problems []string
	Suite                string
	Extended             bool
	Evals                int
}

func (b Builtin) isZero() bool {
	return len(b.Algorithms) == 0 && len(b.Problems) == 0 && b.Suite == "" && !b.Extended && b.Evals == 0
}

func (p *Plan) addBuiltins(o Options) error {
	if o.Maximize {
		return input.Errorf("--maximize is for external programs: a built-in cost is always a deviation to minimise")
	}
	specs, err := builtin.Specs(o.Builtin.Algorithms, o.Builtin.Problems)
	if err != nil {
		return err
	}
	if (o.Sets.hasInstances() || o.Sets.hasTests()) && specs[0].Problem != specs[len(specs)-1].Problem {
		return input.Errorf("say which problem the instances are of: --problem nk, pfsp or lop; for a program of your own, give --space and --target")
	}
	var settings tuner.Settings
	for i, spec := range specs {
		if i == 0 || spec.Problem != specs[i-1].Problem {
			if settings, err = p.instancesOf(spec.Problem, o); err != nil {
				return err
			}
		}
		spec.Extended, spec.Evals = o.Builtin.Extended, int64(o.Builtin.Evals)
		p.Studies = append(p.Studies, Study{
			Name: spec.Algorithm + "-" + spec.Problem, Spec: targetspec.Spec{Builtin: &spec}, Space: spec.Space(), Settings: settings,
		})
	}
	return nil
}

// instancesOf returns the settings that all studies of a problem share.
func (p *Plan) instancesOf(problem string, o Options) (s tuner.Settings, err error) {
	var calibration, test catalog.Set
	if o.Sets.hasInstances() {
		calibration, err = BuiltinSet(problem, o.Sets.Instances, o.Sets.InstanceList)
	} else {
		calibration, test, err = catalog.Suite(problem, cmp.Or(o.Builtin.Suite, "small"))
	}
	if err == nil && o.Sets.hasTests() {
		test, err = BuiltinSet(problem, o.Sets.Tests, o.Sets.TestList)
	}
	if err != nil {
		return s, err
	}
	p.Notes = slices.Concat(p.Notes, calibration.Notes, test.Notes)
	s = tuner.Settings{Instances: calibration.Names, TestInstances: test.Names, Digests: calibration.Digests, Seed: defaultSeed}
	maps.Copy(s.Digests, test.Digests)
	if o.Features != "" {
		rows, err := instancelist.Features(o.Features, s.Instances)
		s.Features = byInstance(s.Instances, rows)
		return s, err
	}
	return s, nil
}

// BuiltinSet reads the instances of a problem that paths or a list name. A
// list may begin with their count, and name files from its own folder.
func BuiltinSet(problem string, paths []string, listFile string) (catalog.Set, error) {
	if listFile == "" {
		return catalog.Expand(problem, paths)
	}
	list, err := instancelist.Read(listFile)
	if err != nil {
		return catalog.Set{}, err
	}
	names := list.Names
	if len(names) > 1 && names[0] == strconv.Itoa(len(names)-1) && !exists(names[0]) {
		names = names[1:]
	}
	for i, name := range names {
		if beside := filepath.Join(filepath.Dir(listFile), name); !exists(name) && exists(beside) {
			names[i] = beside
		}
	}
	return catalog.Expand(problem, names)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
