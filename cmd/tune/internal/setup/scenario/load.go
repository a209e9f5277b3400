package scenario

import (
	"errors"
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
	afterLoading     []func() // what depends on the space or the instances
}

// load reads the files. One that a flag replaces need not exist.
func (r *reader) load() (err error) {
	defer func() { r.Notes = r.notes }()
	if r.space != nil {
		r.Space, err = r.space()
	} else {
		r.Space, err = spacefile.Read(r.SpaceFile)
	}
	for _, step := range []func() error{r.loadStarts, r.loadInstances, r.loadFeatures} {
		if err == nil {
			err = step()
		}
	}
	if err != nil {
		return err
	}
	for _, step := range r.afterLoading {
		step()
	}
	r.Digests = instancelist.Digests(r.Command.Dir, slices.Concat(r.Instances, r.TestInstances))
	return r.err
}

// loadStarts reads the scenario's own. --start adds to them, or replaces those that cannot be used.
func (r *reader) loadStarts() (err error) {
	if r.starts == nil {
		return nil
	}
	if r.Starts, err = r.starts(); err != nil && r.Given("start") {
		r.notef("Only --start is used: %v", err)
		r.Starts, err = nil, nil
	}
	return err
}

func (r *reader) loadInstances() (err error) {
	if r.HoldOut != 0 {
		r.tests = nil
	}
	if r.Instances, err = r.names(r.InstancesFrom, r.instances); err != nil {
		return err
	}
	if r.TestInstances, err = r.names(r.TestsFrom, r.tests); errors.Is(err, instancelist.ErrEmpty) {
		r.notef("There is no test set: %v", err)
	} else if err != nil {
		return err
	}
	if len(r.Instances) == 0 && (len(r.TestInstances) > 0 || r.FeatureFile != "") {
		return input.Errorf("there are no instances to calibrate on: give --instances or --instance-list")
	}
	if !r.TestsFrom.Given() {
		r.separateTests()
	}
	return nil
}

// names lists instances as the scenario says, or else as the flags alone do.
func (r *reader) names(given instancelist.Source, read func() (instancelist.List, error)) ([]string, error) {
	if read == nil {
		read = func() (instancelist.List, error) { return given.ForProgram(r.Command) }
	}
	list, err := read()
	r.notes = append(r.notes, list.Notes...)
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
		r.notef("%d of the %d test instances are also tuned on, and are left out of the test", dropped, all)
	}
}

func (r *reader) loadFeatures() (err error) {
	if r.FeatureFile != "" {
		err = r.ReadFeatures(r.FeatureFile)
	} else if r.features != nil && r.Instances != nil && (!r.InstancesFrom.Given() || !r.AsFirstReleased) {
		// The file was made for the scenario's own instances, and need not cover others.
		if err = r.features(); err != nil && r.InstancesFrom.Given() {
			r.notef("No features are used: %v", err)
			err = nil
		}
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
