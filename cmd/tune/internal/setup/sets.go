package setup

import (
	"os"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/target/command"
)

// Sets name the calibration and test instances.
type Sets struct {
	Instances, Tests       []string // files, folders and patterns
	InstanceList, TestList string
}

func (s Sets) hasInstances() bool { return len(s.Instances) > 0 || s.InstanceList != "" }
func (s Sets) hasTests() bool     { return len(s.Tests) > 0 || s.TestList != "" }

// ofProgram lists the instances of an external program. Beside an instance
// list, a single file of tests is a list too.
func (s Sets) ofProgram(program command.Spec) (instances, tests instancelist.List, err error) {
	if s.InstanceList != "" && s.TestList == "" && len(s.Tests) == 1 {
		if info, err := os.Stat(s.Tests[0]); err == nil && !info.IsDir() {
			s.Tests, s.TestList = nil, s.Tests[0]
		}
	}
	if instances, err = instancelist.ForProgram(s.Instances, s.InstanceList, program); err == nil {
		tests, err = instancelist.ForProgram(s.Tests, s.TestList, program)
	}
	return instances, tests, err
}
