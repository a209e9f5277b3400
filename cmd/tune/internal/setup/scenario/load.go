package scenario

import (
	"fmt"
	"os"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/spacefile"
	"github.com/aeatune/aeatune/target/command"
)

// reader is a scenario being completed, with the keys of its file and a way to
// read each file that they name. Those that they do not name are nil.
type reader struct {
	*Scenario
	keys
	space            func() (*spaces.Space, error)
	starts           func() ([]spaces.Config, error)
	instances, tests func() (instancelist.List, error)
	features         func() error
}

// load reads the files. One that a flag replaces need not exist.
func (r *reader) load() (err error) {
	r.Notes = r.notes
	if r.SpaceFile != "" {
		r.Space, err = spacefile.Read(r.SpaceFile)
	} else {
		r.Space, err = r.space()
	}
	if err == nil && r.starts != nil {
		r.Starts, err = r.starts()
	}
	if err == nil {
		err = r.loadInstances()
	}
	if err == nil {
		err = r.loadFeatures()
	}
	return err
}

func (r *reader) loadInstances() (err error) {
	// Beside an instance list, a single file of tests is a list too.
	if paths := r.TestsFrom.Paths; r.InstancesFrom.List != "" && len(paths) == 1 {
		if info, err := os.Stat(paths[0]); err == nil && !info.IsDir() {
			r.TestsFrom = instancelist.Source{List: paths[0]}
		}
	}
	if r.HoldOut != 0 {
		r.tests = nil
	}
	if r.Instances, err = r.names(r.InstancesFrom, r.instances); err != nil {
		return err
	}
	if r.TestInstances, err = r.names(r.TestsFrom, r.tests); err != nil {
		return err
	}
	if len(r.Instances) == 0 && (len(r.TestInstances) > 0 || r.FeatureFile != "") {
		return input.Errorf("there are no instances to calibrate on: give --instances or --instance-list")
	}
	if !r.TestsFrom.Given() {
		r.separateTests()
	}
	r.Digests = instancelist.Digests(r.Command.Dir, slices.Concat(r.Instances, r.TestInstances))
	return nil
}

// names lists the instances that the flags give, or else the scenario's own.
func (r *reader) names(given instancelist.Source, own func() (instancelist.List, error)) ([]string, error) {
	list, err := given.ForProgram(r.Command)
	if !given.Given() && own != nil {
		list, err = own()
	}
	r.Notes = append(r.Notes, list.Notes...)
	for name, details := range list.Details {
		if _, met := r.Command.Instances[name]; !met {
			r.describe(name, details)
		}
	}
	return list.Names, err
}

func (r *reader) describe(instance string, details command.Instance) {
	if r.Command.Instances == nil {
		r.Command.Instances = map[string]command.Instance{}
	}
	r.Command.Instances[instance] = details
}

// separateTests drops the test instances that are tuned on. ParamILS demands a
// test file, so many scenarios name the training file twice.
func (r *reader) separateTests() {
	tuned := make(map[string]bool, len(r.Instances))
	for _, name := range r.Instances {
		tuned[name] = true
	}
	all := len(r.TestInstances)
	r.TestInstances = slices.DeleteFunc(r.TestInstances, func(name string) bool { return tuned[name] })
	if dropped := all - len(r.TestInstances); dropped > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("%d of the %d test instances are also tuned on, and are left out of the test", dropped, all))
	}
}

func (r *reader) loadFeatures() (err error) {
	if r.FeatureFile != "" {
		err = r.ReadFeatures(r.FeatureFile)
	} else if r.features != nil && r.Instances != nil && !r.InstancesFrom.Given() {
		err = r.features()
	}
	if r.Command.Protocol == command.SMAC3 {
		for name, features := range r.Features {
			r.describe(name, command.Instance{Features: features})
		}
	}
	return err
}

// ReadFeatures reads the features of the calibration instances.
func (s *Scenario) ReadFeatures(path string) error {
	rows, err := instancelist.Features(path, s.Instances)
	s.Features = map[string][]float64{}
	for i, row := range rows {
		s.Features[s.Instances[i]] = row
	}
	return err
}
