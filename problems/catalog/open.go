package catalog

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems"
)

// Library opens the instances of one problem, and reads each file only once. It
// is safe for concurrent use.
type Library struct {
	Problem string // one of Problems

	mutex  sync.Mutex
	opened map[string][]problems.Instance
}

// Open returns the instance of a name: a file, FILE#k for the k-th of a file
// that holds several, or a built-in name such as ta001.
func (l *Library) Open(name string) (problems.Instance, error) {
	file, k, numbered := splitName(name)
	l.mutex.Lock()
	defer l.mutex.Unlock()
	all, ok := l.opened[file]
	if !ok {
		var err error
		if all, err = load(l.Problem, file); err != nil {
			return nil, err
		}
		if l.opened == nil {
			l.opened = map[string][]problems.Instance{}
		}
		l.opened[file] = all
	}
	switch {
	case !numbered && len(all) > 1:
		return nil, input.At(file, 0, "holds %d instances; choose one as '%s#1' to '#%d'", len(all), file, len(all))
	case k < 1 || k > len(all):
		return nil, input.At(file, 0, "has no instance #%d; its instances are #1 to #%d", k, len(all))
	}
	return all[k-1], nil
}

// splitName takes #k off a name, unless the whole is the name of a file.
func splitName(name string) (file string, k int, numbered bool) {
	if at := strings.LastIndexByte(name, '#'); at > 0 && !exists(name) {
		if k, err := strconv.Atoi(name[at+1:]); err == nil {
			return name[:at], k, true
		}
	}
	return name, 1, false
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// load returns all the instances of a file, or the one of a built-in name.
func load(problem, name string) ([]problems.Instance, error) {
	switch {
	case name == "":
		return nil, input.Errorf("the name of an instance is empty")
	case !exists(name):
		return one(generate(problem, name))
	case isFolder(name):
		return nil, input.At(name, 0, "is a folder; name one instance in it")
	case problem == NK:
		return one(problems.ReadLandscape(name))
	case problem == LOP:
		return one(problems.ReadOrdering(name))
	case problem == QAP:
		return one(problems.ReadQAP(name))
	case problem == TSP:
		return one(problems.ReadTSP(name))
	}
	shops, err := problems.ReadFlowshops(name)
	all := make([]problems.Instance, len(shops))
	for i, shop := range shops {
		all[i] = posedAs(problem, shop)
	}
	return all, err
}

// posedAs gives a flowshop the objective of the problem.
func posedAs(problem string, instance problems.Instance) problems.Instance {
	if shop, ok := instance.(*problems.Flowshop); ok && problem == Makespan {
		return problems.NewMakespan(shop)
	}
	return instance
}

func one[T problems.Instance](instance T, err error) ([]problems.Instance, error) {
	if err != nil {
		return nil, err
	}
	return []problems.Instance{instance}, nil
}

// suggestFile names the file that a missing one may be a mistyping of.
func suggestFile(path string) string {
	folder, base := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder))
	names := make([]string, len(entries))
	for i, entry := range entries {
		if names[i] = entry.Name(); Label(names[i]) == base {
			return fmt.Sprintf(" (did you mean %q?)", folder+names[i])
		}
	}
	if nearest, ok := input.Nearest(base, names); ok {
		return fmt.Sprintf(" (did you mean %q?)", folder+nearest)
	}
	return ""
}

// Label shortens an instance's name to that of its file, without a usual ending.
func Label(name string) string {
	file, k, numbered := splitName(name)
	label := filepath.Base(file)
	switch ending := filepath.Ext(label); strings.ToLower(ending) {
	case ".txt", ".dat", ".csv", ".fsp", ".lop", ".mat", ".nk", ".qap", ".tsp", ".atsp":
		label = strings.TrimSuffix(label, ending)
	}
	if numbered {
		label += "#" + strconv.Itoa(k)
	}
	return label
}
