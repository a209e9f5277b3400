package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/aeatune/aeatune/internal/input"
)

// entry is one key of a scenario with its value.
type entry struct {
	key     string   // as written
	line    int      // 0 for a flag
	values  []string // one, unless R's c() makes more; none for NULL or ""
	problem error    // why the value cannot be known
}

func (e entry) isFlag() bool { return strings.HasPrefix(e.key, "--") }

// keys holds a file's keys by their main names. Its getters keep the first
// error, so that a format reads as a list of keys and meanings.
type keys struct {
	path      string
	byName    map[string]entry
	functions map[string]bool // the names that the file gives to R functions
	notes     []string
	err       error
}

// Meanings in a table of keys other than a key's main name.
const (
	steersSearch = "it steers the other tuner's search"
	steersOutput = "it steers the other tuner's output"
	steersRuns   = "it steers how the other tuner spreads runs; see --workers and --launcher"
)

// keyTable maps every spelling to the main name, which is the first of its
// group, or to the reason for ignoring it. It is filled on first use, as most
// commands read no scenario.
func keyTable(groups []string, ignored map[string]string) func() map[string]string {
	return sync.OnceValue(func() map[string]string {
		table := map[string]string{}
		for reason, keys := range ignored {
			for key := range strings.FieldsSeq(keys) {
				table[fold(key)] = reason
			}
		}
		for _, group := range groups {
			keys := strings.Fields(group)
			for _, key := range keys {
				table[fold(key)] = keys[0]
			}
		}
		return table
	})
}

var separators = strings.NewReplacer("-", "", "_", "")

// fold makes cutoff_time, cutoff-time and cutoffTime one key.
func fold(key string) string { return separators.Replace(strings.ToLower(key)) }

func isIgnored(meaning string) bool { return strings.Contains(meaning, " ") }

func (s *keys) notef(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

// add files an entry under its meaning. The last of several counts.
func (s *keys) add(meaning string, set entry) {
	switch {
	case !isIgnored(meaning):
		s.byName[meaning] = set
	case set.isFlag():
		s.notef("%s is ignored: %s", set.key, meaning)
	default:
		s.notef("%s:%d: %s is ignored: %s", s.path, set.line, set.key, meaning)
	}
}

func (s *keys) has(name string) bool {
	return s.byName[name].problem != nil || len(s.byName[name].values) > 0
}

// isPositive checks nothing, since a flag may replace the key's value.
func (s *keys) isPositive(name string) bool {
	unchecked := keys{byName: s.byName}
	return unchecked.limit(name) > 0 || unchecked.err != nil
}

// blame puts the key and its line before an error.
func (s *keys) blame(name string, err error) error {
	if err == nil {
		return nil
	} else if s.byName[name].isFlag() {
		return input.Errorf("%s: %w", s.byName[name].key, err)
	}
	return input.At(s.path, s.byName[name].line, "%s: %w", cmp.Or(s.byName[name].key, name), err)
}

// failure is for a key that is read when its file is: a value that could not be
// worked out is the cause, and what became of the file only follows from it.
func (s *keys) failure(name string, err error) error {
	err, s.err = cmp.Or(s.err, s.blame(name, err)), nil
	return err
}

// isIn reports whether err is about a file.
func isIn(err error, file string) bool {
	var bad *input.Error
	return errors.As(err, &bad) && bad.File == file
}

func (s *keys) refuse(name, format string, args ...any) {
	s.err = cmp.Or(s.err, s.blame(name, fmt.Errorf(format, args...)))
}

func (s *keys) list(name string) []string {
	s.err = cmp.Or(s.err, s.blame(name, s.byName[name].problem))
	return s.byName[name].values
}

func (s *keys) text(name string) string {
	values := s.list(name)
	if len(values) > 1 {
		s.refuse(name, "needs one value, not %d", len(values))
	}
	return cmp.Or(values...)
}

// number returns a number that is not negative, or 0 if there is none.
func (s *keys) number(name string) float64 {
	text := cmp.Or(s.text(name), "0")
	x, err := strconv.ParseFloat(text, 64)
	if strings.EqualFold(text, "max") {
		return math.Inf(1)
	} else if err != nil || x < 0 || math.IsNaN(x) {
		s.refuse(name, "needs a number from 0 up, written like 1500 or 0.5, not %q", input.Excerpt(text))
		return 0
	}
	return x
}

// limit is like number, but gives 0 too for the ways to write "no limit".
func (s *keys) limit(name string) float64 {
	if x := s.number(name); x < math.MaxInt32 {
		return x
	}
	return 0
}

func (s *keys) count(name string) int { return int(math.Ceil(s.limit(name))) }

func (s *keys) duration(name string) time.Duration {
	return time.Duration(s.limit(name) * float64(time.Second))
}

func (s *keys) flag(name string, otherwise bool) bool {
	switch text := strings.ToLower(s.text(name)); {
	case text == "":
		return otherwise
	case slices.Contains([]string{"1", "true", "yes", "on"}, text):
		return true
	case !slices.Contains([]string{"0", "false", "no", "off"}, text):
		s.refuse(name, "needs 0, 1, true or false, not %q", input.Excerpt(text))
	}
	return false
}

// choice returns a key's value in lower case, and refuses any but the valid ones.
func (s *keys) choice(name string, valid ...string) string {
	value := strings.ToLower(s.text(name))
	if value != "" && !slices.Contains(valid, value) {
		s.refuse(name, "%q is not supported; choose from %s", input.Excerpt(value), strings.Join(valid, ", "))
	}
	return value
}

// resolve makes a path from a scenario absolute, given the absolute folder that it is relative to.
func resolve(base, path string) string {
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		return filepath.Join(home, path[1:])
	} else if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(base, path)
}
