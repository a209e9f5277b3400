package scenario

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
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
	f.setCommand(f.algo, f.protocol)
	f.Command.Dir = f.execDir()
	f.checkDir("execdir")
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
// the space's file or, failing that, the instances are found. That is the working
// directory if it can be, or else the scenario's folder or one above it.
func (f *smacFile) findBase() error {
	cwd, err := os.Getwd()
	if err != nil {
		return err
	}
	for _, key := range []string{"paramfile", "instance_file", "test_instance_file"} {
		if !f.has(key) || filepath.IsAbs(f.text(key)) {
			continue
		} else if f.base = cwd; input.Exists(f.file(key)) {
			return nil
		}
		for dir := resolve(cwd, f.path); dir != filepath.Dir(dir); {
			dir = filepath.Dir(dir)
			if f.base = dir; input.Exists(f.file(key)) {
				f.notef("%s: its paths are taken from %s, where its files are", f.path, dir)
				return nil
			}
		}
		if f.AsFirstReleased {
			break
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

// algo takes a command that is quoted as a whole for the words in it.
func (f *smacFile) algo() []string {
	words := f.words("algo")
	if len(words) == 1 && strings.Contains(words[0], " ") && !input.Exists(resolve(f.execDir(), words[0])) {
		return strings.Fields(words[0])
	}
	return words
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

func (f *smacFile) files() {
	if f.SpaceFile == "" {
		f.space = func() (*spaces.Space, error) {
			space, err := spacefile.Read(f.file("paramfile"))
			return space, f.failure("paramfile", err)
		}
	}
	used := f.flag("use-instances", true)
	f.instances = f.instanceKey(f.InstancesFrom, "instance_file", "instance-suffix", used)
	f.tests = f.instanceKey(f.TestsFrom, "test_instance_file", "test-instance-suffix", used && (f.TestsFrom.Given() || f.flag("validation", true)))
	if used && f.has("feature_file") {
		f.features = func() error { return f.failure("feature_file", f.ReadFeatures(f.file("feature_file"))) }
	}
}

func (f *smacFile) instanceKey(given instancelist.Source, key, suffixKey string, used bool) func() (instancelist.List, error) {
	switch {
	case given.Given() && !f.AsFirstReleased:
		return func() (instancelist.List, error) {
			list, err := given.ForProgram(f.Command)
			// The suffix picks from a folder that a flag gives too, unless nothing there has it.
			picked := slices.DeleteFunc(slices.Clone(list.Names), func(name string) bool { return !strings.HasSuffix(name, f.text(suffixKey)) })
			if len(picked) > 0 && (isFolder(given.List) || slices.ContainsFunc(given.Paths, isFolder)) {
				list.Names = picked
			}
			return list, err
		}
	case given.Given() || !used || !f.has(key):
		return nil
	}
	return func() (instancelist.List, error) {
		list, err := instancelist.ReadSMAC(f.file(key), f.text(suffixKey))
		return list, f.failure(key, err)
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
