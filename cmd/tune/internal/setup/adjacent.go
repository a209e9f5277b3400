package setup

import (
	"slices"

	"github.com/aeatune/aeatune/tuner/journal"
)

const generators = "generators"

// keepAdjacentSpaces finds the studies that release 0.1.0 began with the same
// command, when --extended had no choice of generating set, and gives them that
// space again. A default folder is named after the space, so it differs too.
func (p *Plan) keepAdjacentSpaces(o Options) error {
	if !slices.ContainsFunc(p.Studies, (*Study).tunesGenerators) {
		return nil
	}
	earlier := &Plan{Options: o}
	for _, study := range p.Studies {
		adjacent, ok := study.withAdjacentSwaps()
		if !ok {
			return nil
		}
		earlier.Studies = append(earlier.Studies, adjacent)
	}
	if err := earlier.place(); err != nil {
		return err
	}
	for i, study := range earlier.Studies {
		if !p.Studies[i].tunesGenerators() || !beganWithoutGenerators(study.Dir) {
			continue
		}
		const note = " began without the parameter generators, so it keeps to adjacent swaps."
		if o.Dir == "" {
			p.Dir, p.Studies, p.Notes = earlier.Dir, earlier.Studies, append(p.Notes, earlier.Dir+note)
			break
		}
		p.Studies[i], p.Notes = study, append(p.Notes, study.Dir+note)
	}
	return nil
}

func (s *Study) tunesGenerators() bool {
	return s.Spec.Builtin != nil && s.Space.Default().Active(generators)
}

// withAdjacentSwaps fails if the study is to start from another generating set.
func (s *Study) withAdjacentSwaps() (_ *Study, ok bool) {
	s = new(*s)
	s.Space, s.Starts = s.Spec.Builtin.AdjacentSpace(), slices.Clone(s.Starts)
	for i, start := range s.Starts {
		values := start.Values()
		if values[generators] == "adjacent" {
			delete(values, generators)
		}
		var err error
		if s.Starts[i], err = s.Space.Parse(values); err != nil {
			return nil, false
		}
	}
	return s, true
}

// beganWithoutGenerators leaves a journal that cannot be read for the tuner to report.
func beganWithoutGenerators(dir string) bool {
	j, err := journal.Read(dir)
	return err == nil && len(j.Runs) > 0 && !j.Space.Default().Active(generators)
}
