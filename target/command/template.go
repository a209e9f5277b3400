package command

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

var (
	// braces matches an escape, a shell's variable, or what may be a placeholder.
	braces = lazyregexp.New(`\{\{[^{}]+\}\}|\$?\{[^{}]+\}`)
	// nameLike tells a mistyped placeholder from the braces of JSON or awk.
	nameLike = lazyregexp.New(`^[\pL_@][\pL\d_@.:-]*$`)
)

// expand fills a template in. Values are never scanned for placeholders again.
func expand(template []string, request target.Request) ([]string, error) {
	var words []string
	for i, word := range template {
		if word == "{params}" {
			for name, value := range request.Config.All() {
				words = append(words, "--"+name+"="+value)
			}
			continue
		}
		filled, active, err := fill(word, request)
		switch {
		case err != nil:
			return nil, err
		case active:
			words = append(words, filled)
		case i > 1 && isOption(template[i-1]) && braces.FindString(word) == word:
			words = words[:len(words)-1] // the option goes with its value
		}
	}
	return words, nil
}

func isOption(word string) bool {
	return strings.HasPrefix(word, "-") && strings.Trim(word, "-") != "" && !strings.ContainsAny(word, "={")
}

// fill replaces the placeholders of one word, and says whether all the
// parameters that it names are active.
func fill(word string, request target.Request) (filled string, active bool, err error) {
	active = true
	config := request.Config
	filled = braces.ReplaceAllStringFunc(word, func(match string) string {
		switch name := match[1 : len(match)-1]; {
		case match[0] == '$':
		case name[0] == '{':
			return name
		case name == "instance":
			return request.Instance
		case name == "seed":
			return strconv.FormatInt(request.Seed, 10)
		case name == "params":
			err = input.Errorf("{params} must be a word of its own, not part of %q; for a shell, write sh -c '... \"$@\"' sh {params}", input.Excerpt(word))
		case config.Active(name):
			return config.Text(name)
		case slices.Contains(names(config.Space()), name):
			active = false
		case name == "cutoff":
			return decimal(orHuge(request.Cutoff))
		case name == "worker":
			return strconv.Itoa(request.Worker)
		case nameLike.MatchString(name):
			valid := append([]string{"instance", "seed", "params", "cutoff", "worker"}, names(config.Space())...)
			err = fmt.Errorf("in the target's command: %w; write {%s} for the text itself", input.Unknown("placeholder", name, valid), match)
		}
		return match
	})
	return filled, active, err
}

func names(space *spaces.Space) (names []string) {
	if space != nil {
		for _, parameter := range space.Parameters() {
			names = append(names, parameter.Name)
		}
	}
	return names
}

// Check finds, before any run, what is wrong with calling the program on the
// settings of a space. The warnings are of what runs but is probably not meant.
func (s Spec) Check(space *spaces.Space, hasInstances bool) (warnings []string, err error) {
	if _, err := s.costPattern(); err != nil {
		return nil, err
	}
	if s.Protocol == Lines || s.IsCaller() {
		return nil, s.checkLines()
	}
	if err := s.checkFidelity(); err != nil {
		return nil, err
	}
	if s = s.atLevel(1); s.Protocol == SMAC3 {
		return nil, checkSMAC3Names(space)
	} else if s.Protocol != Plain {
		return nil, nil
	}
	if _, err := expand(s.Words, target.Request{Config: space.Default()}); err != nil {
		return nil, err
	}
	used := map[string]bool{}
	for _, word := range s.Words {
		for _, match := range braces.FindAllString(word, -1) {
			used[match] = true
		}
		if slices.Contains([]string{"|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"}, word) {
			warnings = append(warnings, fmt.Sprintf("no shell reads the target's command, so %q is an ordinary argument", word))
		}
	}
	unused := slices.DeleteFunc(names(space), func(name string) bool { return used["{params}"] || used["{"+name+"}"] })
	if len(unused) > 0 {
		warnings = append(warnings, "the target's command has no {params} and does not pass "+input.Excerpt(strings.Join(unused, ", ")))
	}
	if hasInstances && !used["{instance}"] {
		warnings = append(warnings, "the target's command has no {instance}, so the program is not told the instance")
	} else if !hasInstances && used["{instance}"] {
		warnings = append(warnings, "there are no instances, so {instance} is empty")
	}
	return warnings, nil
}
