package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/spacefile"
	"github.com/aeatune/aeatune/target/command"
)

// smacFile is a scenario for SMAC, ParamILS or AClib.
type smacFile struct {
	*reader
	base string // the folder that its paths are relative to
}

func (r *reader) readSMAC(text string) error {
	f := &smacFile{reader: r}
	if err := cmp.Or(f.readSMACKeys(text), f.findBase()); err != nil {
		return err
	}
	f.setCommand(func() []string { return f.words("algo") }, f.protocol)
	f.Command.Dir = f.execDir()
	f.Command.RunLength, f.Command.Retries = int64(f.count("cutoff_length")), f.count("retry-crashed-count")
	fill(&f.Runs, f.count, "runcount_limit")
	fill(&f.Time, f.duration, "wallclock_limit")
	fill(&f.TargetTime, f.duration, "tunerTimeout")
	fill(&f.Timeout, f.duration, "cutoff_time")
	fill(&f.Workers, f.count, "cores")
	f.setRandomness(true)
	f.objective()
	if len(f.Command.Words) == 0 {
		f.refuse("algo", "is not set, so there is no program to run: set it, or use --target")
	}
	if f.SpaceFile == "" && !f.has("paramfile") {
		f.refuse("paramfile", "is not set, so there is nothing to tune: set it, or use --space")
	}
	f.files()
	f.incumbent()
	return f.err
}

// findBase looks for the folder that SMAC was started in: the one from which
// the space's file is found. That is the working directory if it can be, or
// else the scenario's folder or one above it.
func (f *smacFile) findBase() error {
	cwd, err := os.Getwd()
	if err != nil {
		return err
	}
	key := "paramfile"
	if !f.has(key) || filepath.IsAbs(f.text(key)) {
		key = "instance_file"
	}
	if f.base = cwd; !f.has(key) || input.Exists(f.file(key)) {
		return nil
	}
	for dir := resolve(cwd, f.path); dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		if f.base = dir; input.Exists(f.file(key)) {
			f.notes = append(f.notes, fmt.Sprintf("%s: its paths are taken from %s, where its files are", f.path, dir))
			return nil
		}
	}
	f.base = cwd
	return nil
}

func (f *smacFile) execDir() string { return resolve(f.base, cmp.Or(f.text("execdir"), ".")) }

// file finds a file in the base or, as SMAC2 also does, in execdir.
func (f *smacFile) file(name string) string {
	path := resolve(f.base, f.text(name))
	if other := resolve(f.execDir(), f.text(name)); !input.Exists(path) && input.Exists(other) {
		return other
	}
	return path
}

// words splits a value at blanks outside quotes. A backslash is an ordinary character.
func (f *smacFile) words(name string) []string {
	words, err := shellquote.Split(strings.ReplaceAll(f.text(name), `\`, "\x00"))
	if err != nil {
		f.refuse(name, "%w", err)
	}
	for i, word := range words {
		if words[i] = strings.ReplaceAll(word, "\x00", `\`); strings.HasPrefix(word, "~/") {
			words[i] = resolve(f.base, words[i])
		}
	}
	return words
}

func (f *smacFile) protocol() command.Protocol {
	if f.choice("tae", "cli", "old", "aclib") == "aclib" {
		return command.AClib
	}
	return command.Classic
}

var penalisedMean = regexp.MustCompile(`^(?i:mean|avg|par)(\d{0,6})$`)

func (f *smacFile) objective() {
	if !f.has("run_obj") {
		f.refuse("run_obj", "is not set: say runtime or quality")
	}
	timed := f.choice("run_obj", "runtime", "quality", "qual", "solqual") == "runtime"
	fillUnless(f.reader, "objective", &f.Command.Time, func() bool { return timed })
	f.choice("inter-obj", "mean")
	if strings.Contains(f.text("multi_objectives"), ",") {
		f.refuse("multi_objectives", "not supported: tune minimises one cost")
	}
	mean := penalisedMean.FindStringSubmatch(cmp.Or(f.text("overall_obj"), "mean10"))
	if mean == nil {
		f.refuse("overall_obj", "%q is not supported: tune minimises the mean, so say mean, mean10 or par10", input.Excerpt(f.text("overall_obj")))
	} else if timed && f.Penalty == 0 {
		factor, _ := strconv.Atoi(mean[1])
		if f.Penalty = float64(max(factor, 1)); !f.has("overall_obj") {
			f.Penalty = cmp.Or(f.limit("par_factor"), f.Penalty)
		}
	}
	fillUnless(f.reader, "no-capping", &f.NoCapping, func() bool {
		return !timed || !f.flag("adaptive-capping", true) || f.limit("cutoff_time") == 0
	})
}

func (f *smacFile) files() {
	f.space = func() (*spaces.Space, error) {
		space, err := spacefile.Read(f.file("paramfile"))
		return space, f.blame("paramfile", err)
	}
	if !f.flag("use-instances", true) {
		return
	}
	f.instances = f.instanceKey("instance_file", "instance-suffix")
	if f.flag("validation", true) {
		f.tests = f.instanceKey("test_instance_file", "test-instance-suffix")
	}
	if f.has("feature_file") {
		f.features = func() error { return f.blame("feature_file", f.ReadFeatures(f.file("feature_file"))) }
	}
}

func (f *smacFile) instanceKey(key, suffixKey string) func() (instancelist.List, error) {
	if !f.has(key) {
		return nil
	}
	return func() (instancelist.List, error) {
		list, err := instancelist.ReadSMAC(f.file(key), f.text(suffixKey))
		return list, f.blame(key, err)
	}
}

// incumbent reads a setting to start from, written -name 'value' ...
func (f *smacFile) incumbent() {
	const key = "initial_incumbent"
	words := f.words(key)
	if len(words) < 2 {
		return // DEFAULT, RANDOM or a design of SMAC's own
	}
	f.starts = func() ([]spaces.Config, error) {
		values := map[string]string{}
		for pair := range slices.Chunk(words, 2) {
			if len(pair) < 2 || !strings.HasPrefix(pair[0], "-") {
				return nil, f.blame(key, errors.New("expected -name 'value' for each parameter"))
			}
			values[pair[0][1:]] = pair[1]
		}
		config, err := f.Space.Parse(values)
		return []spaces.Config{config}, f.blame(key, err)
	}
}
