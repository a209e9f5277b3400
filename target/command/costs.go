package command

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/target"
)

// printed returns those of the costs that tune cannot measure itself.
func printed(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == target.Time })
}

// CheckCosts says why the program could not give costs of these names.
func (s Spec) CheckCosts(names []string) error {
	wanted := len(printed(names))
	if wanted > 1 && slices.Contains([]Protocol{Irace, Classic, AClib}, s.Protocol) {
		return input.Errorf("a wrapper of the protocol %s reports one cost: --costs can name that and time", s.Protocol)
	}
	if pattern, _ := s.costPattern(); pattern != nil && len(names) > 0 && pattern.NumSubexp() != wanted && pattern.NumSubexp() != len(names) {
		return input.Errorf("--cost-pattern has %s for %s: give each its own parentheses",
			words.Counted(pattern.NumSubexp(), "group"), words.Counted(wanted, "cost"))
	}
	return nil
}

// readCosts takes the costs from a line: from a JSON object, from pairs such as
// size=3, or else from its numbers in order.
func readCosts(line string, names []string) target.Result {
	if object := jsonObject(line); object != nil {
		return fromObject(object, names)
	}
	line, costs := strings.ReplaceAll(line, "\u2212", "-"), map[string]float64{}
	for _, name := range names {
		pair := lazyregexp.New(`(?:^|[^\pL\d_])` + regexp.QuoteMeta(name) + `['"]?\s*[:=]?\s*(?i)` + numeral)
		if match := pair.FindStringSubmatch(line); match != nil {
			costs[name], _ = parseNumber(match[1])
		}
	}
	switch found := len(costs); {
	case found > 0 && !slices.ContainsFunc(printed(names), func(name string) bool { _, ok := costs[name]; return !ok }):
		return target.Result{Costs: costs}
	case len(printed(names)) == 0:
		return target.Result{}
	}
	var numbers []string
	for _, match := range number.FindAllStringSubmatch(line, -1) {
		numbers = append(numbers, match[1])
	}
	return inOrder(numbers, names)
}

// inOrder names numbers. The time may be left out.
func inOrder(numbers, names []string) target.Result {
	if len(numbers) != len(names) {
		if names = printed(names); len(numbers) != len(names) {
			return failure(target.NoCost, fmt.Sprintf("%s: the line holds %s for %s (%s)", target.WrongCosts,
				words.Counted(len(numbers), "number"), words.Counted(len(names), "cost"), strings.Join(names, ", ")))
		}
	}
	costs := map[string]float64{}
	for i, name := range names {
		var ok bool
		if costs[name], ok = parseNumber(numbers[i]); !ok {
			return failure(target.NoCost, fmt.Sprintf("the cost %q is not a number", name))
		}
	}
	return target.Result{Costs: costs}
}

// notFinite matches what Python's json writes, although JSON forbids it, and the strings to pass over.
var notFinite = lazyregexp.New(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// jsonObject returns nil unless the line is one.
func jsonObject(line string) (object map[string]json.RawMessage) {
	if !strings.HasPrefix(line, "{") {
		return nil
	}
	line = notFinite.ReplaceAllStringFunc(strings.ToValidUTF8(line, "\ufffd"), func(match string) string {
		if match[0] == '"' {
			return match
		}
		return "null"
	})
	if json.Unmarshal([]byte(line), &object) != nil {
		return nil
	}
	return object
}

// fromObject keeps the keys that are no costs as extra ones.
func fromObject(object map[string]json.RawMessage, names []string) target.Result {
	result := target.Result{Costs: map[string]float64{}, Extra: object}
	for _, name := range names {
		value, given := object[name]
		// R's jsonlite writes a number as a list of one.
		cost, ok := parseNumber(strings.Trim(string(value), `"[]`))
		switch {
		case ok:
			result.Costs[name] = cost
			delete(object, name)
		case given:
			result.Status, result.Cause = target.NoCost, fmt.Sprintf("the cost %q is not a finite number", name)
		case name != target.Time:
			result.Status, result.Cause = target.NoCost, fmt.Sprintf("%s: the JSON object has no %q", target.WrongCosts, name)
		}
	}
	return result
}
