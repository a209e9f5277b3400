package command

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/process"
)

// onWorker fills in {worker}. A Plain template does so itself, with the rest.
func (s Spec) onWorker(worker int) Spec {
	if s.Protocol == Plain {
		return s
	}
	replacer := strings.NewReplacer("{{worker}}", "{worker}", "${worker}", "${worker}", "{worker}", strconv.Itoa(worker))
	s.Words = slices.Clone(s.Words)
	for i, word := range s.Words {
		s.Words[i] = replacer.Replace(word)
	}
	return s
}

// checkLines refuses the placeholders of a single run. A word with blanks is
// taken for a script, whose braces are its own.
func (s Spec) checkLines() error {
	if s.Protocol != Plain && s.Protocol != Lines {
		return input.Errorf("--target - speaks only --protocol lines, not %s", s.Protocol)
	}
	for _, word := range s.Words {
		for _, match := range braces.FindAllString(word, -1) {
			if nameLike.MatchString(match[1:len(match)-1]) && match != "{worker}" && !strings.ContainsAny(word, " \t\n") {
				return input.Errorf("with --protocol lines the target is started once, so its command cannot hold %s: each request on its stdin has the setting, the instance and the seed", match)
			}
		}
	}
	return nil
}

// shorter returns the shorter of two limits, where 0 is none.
func shorter(a, b float64) float64 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

// recentOutput is the tail of what a program has written since it was last taken.
type recentOutput struct {
	mutex sync.Mutex
	tail  process.Tail
}

func (o *recentOutput) Write(data []byte) (int, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.tail.Write(data)
}

func (o *recentOutput) take(title string) string {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	quoted := o.tail.Quote(title)
	o.tail = process.Tail{}
	return quoted
}
