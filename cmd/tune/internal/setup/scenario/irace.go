package scenario

import (
	"cmp"
	"math"
	"os"
	"path/filepath"

	"github.com/aeatune/aeatune/internal/input"
)

// iraceFile is an irace scenario. The paths in the file start from its folder,
// and those in flags from the working directory.
type iraceFile struct {
	*reader
	dir, cwd string
}

func (r *reader) readIrace(text string) error {
	cwd, err := os.Getwd()
	if err != nil {
		return err
	}
	f := iraceFile{r, resolve(cwd, filepath.Dir(r.path)), cwd}
	if err := f.readKeys(text); err != nil {
		return err
	}
	f.command()
	f.budget()
	fill(&f.Workers, f.count, "parallel")
	f.setRandomness(false)
	f.objective()
	f.bound()
	f.spaceFiles()
	f.instanceFiles()
	return f.err
}

// base is the folder that a key's path starts from.
func (f iraceFile) base(name string) string {
	if f.byName[name].isFlag() {
		return f.cwd
	}
	return f.dir
}

func (f iraceFile) file(name string) string { return resolve(f.base(name), f.text(name)) }

// usual finds a file that no key names. irace looks in the working directory
// only; the scenario's folder comes first, so that it can be run from anywhere.
func (f iraceFile) usual(name string) string {
	own, here := filepath.Join(f.dir, name), filepath.Join(f.cwd, name)
	if !input.Exists(own) && input.Exists(here) && !f.AsFirstReleased {
		return here
	} else if input.Exists(here) && !sameFile(own, here) {
		f.notef("Using %s; irace would take the one in the working directory.", own)
	}
	return own
}

func (f iraceFile) budget() {
	fill(&f.TargetTime, f.duration, "maxTime")
	if f.Runs != 0 {
		return
	}
	f.Runs = f.count("maxExperiments")
	if least := f.count("minExperiments"); least > 0 {
		f.afterLoading = append(f.afterLoading, func() { f.Runs = max(f.Runs, least, f.smallestBudget()) })
	}
}

// smallestBudget is what irace raises minExperiments to, with its racing options
// at their defaults: enough for each iteration to race one more setting than survives.
func (f iraceFile) smallestBudget() int {
	tuned := 0
	for _, p := range f.Space.Parameters() {
		if len(p.Choices) != 1 {
			tuned++
		}
	}
	const firstTest = 5
	iterations := int(2 + math.Log2(float64(max(tuned, 1))))
	instances := firstTest + iterations
	if iterations > firstTest {
		instances++
	}
	return (iterations + 1) * iterations * instances
}

// objective follows irace's capping, which is meant for running times. irace
// minimises the printed cost either way, so that it may yet prove to be none.
func (f iraceFile) objective() {
	bounded := f.isPositive("boundMax")
	capping := bounded && f.isPositive("maxTime")
	if !f.Given("no-capping") || !f.Given("objective") {
		capping = f.flag("capping", capping)
	}
	fillUnless(f.reader, "no-capping", &f.NoCapping, func() bool { return !capping })
	fillUnless(f.reader, "objective", &f.Command.Time, func() bool { return capping && !f.Maximize && f.Command.CostPattern == "" && !f.Given("costs") })
	if capping || f.Command.Time && bounded && !f.AsFirstReleased {
		fill(&f.Penalty, func(key string) float64 { return max(f.limit(key), 1) }, "boundPar")
	}
	if f.Command.Time && !f.Given("objective") && len(f.Command.Words) > 0 {
		if f.CostIsTime = Possibly; f.has("capping") || f.Penalty > 1 {
			f.CostIsTime = Probably
		}
	}
}

func (f iraceFile) bound() {
	fill(&f.Timeout, f.duration, "boundMax")
	if f.Command.Time && !f.NoCapping && f.has("capping") && f.Timeout == 0 {
		f.refuse("capping", "needs boundMax, the longest time for a run")
	}
	if f.Command.Bound = f.isPositive("boundMax"); !f.Command.Bound {
		return
	}
	longest := f.Timeout.Seconds()
	if f.AsFirstReleased {
		longest = cmp.Or(f.limit("boundMax"), longest)
	}
	// Rounding a bound up must not take it past the longest.
	digits := min(f.count("boundDigits"), 9)
	for digits < 9 && math.Abs(math.Remainder(longest, math.Pow10(-digits))) > 1e-9 {
		digits++
	}
	f.Command.BoundUnit = math.Pow10(-digits)
}
