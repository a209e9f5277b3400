package scenario

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// chooseExecDir settles where a runner works when no key says. That is the
// working directory, as under irace, unless the relative paths that the runner
// is given or names lead somewhere only from the scenario's folder.
func (f iraceFile) chooseExecDir() {
	if f.AsFirstReleased || sameFile(f.dir, f.cwd) {
		return
	}
	const mostTried = 100
	instances := f.Instances[:min(len(f.Instances), mostTried)]
	own, here := f.foundOnlyFrom(slices.Concat(instances, pathsIn(instances...)))
	if len(own)+len(here) == 0 {
		own, here = f.foundOnlyFrom(f.runnersPaths())
	}
	if len(own) > 0 && len(own) >= len(here) {
		f.notef("The runner works in %s, where %s is; irace would run it in the working directory. Set execDir to choose.", f.dir, own[0])
		return
	}
	f.Command.Dir = f.cwd
	f.notef("The runner works in the working directory, as under irace. For the scenario's folder, set execDir = \".\".")
}

// foundOnlyFrom picks out the relative paths that exist from the scenario's
// folder but not from the working directory, and the other way round.
func (f iraceFile) foundOnlyFrom(paths []string) (own, here []string) {
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		switch fromOwn := input.Exists(filepath.Join(f.dir, path)); {
		case filepath.IsAbs(path) || fromOwn == input.Exists(filepath.Join(f.cwd, path)):
		case fromOwn:
			own = append(own, path)
		default:
			here = append(here, path)
		}
	}
	return own, here
}

var (
	pathLike = lazyregexp.New(`[$\pL\d_./+~-]*[\pL\d_/]`)
	// unread matches a comment, or a file that is only written, with its folder as the group.
	unread = lazyregexp.New(`(?m)(?:^|\s)#.*|>\s*["']?([\w./-]*/)?[\w.-]*`)
)

// pathsIn returns the words that may be paths, and their folders: a file may be
// yet to be written, or its name may hold a variable.
func pathsIn(texts ...string) (paths []string) {
	for _, text := range texts {
		for _, word := range pathLike.FindAllString(text, -1) {
			paths = append(paths, word, filepath.Dir(word))
		}
	}
	return paths
}

// runnersPaths returns what may be paths in the command, in those of its words
// that are scripts, and among the values of the parameters.
func (f iraceFile) runnersPaths() []string {
	const longestScript = 64 << 10
	paths := slices.Clone(f.Command.Words)
	for _, word := range f.Command.Words {
		script, _ := input.Read(resolve(f.dir, word), longestScript)
		if script == "" {
			script, _ = input.Read(resolve(f.cwd, word), longestScript)
		}
		named := pathsIn(unread.ReplaceAllString(script, " $1 "))
		// A script names itself in its messages.
		paths = append(paths, slices.DeleteFunc(named, func(path string) bool { return path == filepath.Base(word) })...)
	}
	for _, p := range f.Space.Parameters() {
		paths = append(paths, pathsIn(p.Choices[:min(len(p.Choices), 10)]...)...)
	}
	return paths
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return cmp.Or(errA, errB) == nil && os.SameFile(first, second)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
