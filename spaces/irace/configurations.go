package irace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

const maxConfigurations = 10_000

// ReadConfigurations reads a table of configurations, such as a scenario's
// configurationsFile, or the same as CSV. A repeated row, and the value of an
// inactive parameter, are dropped.
func ReadConfigurations(path string, space *spaces.Space) ([]spaces.Config, error) {
	text, err := input.Read(path, spec.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return parseConfigurations(path, text, space)
}

func parseConfigurations(path, text string, space *spaces.Space) ([]spaces.Config, error) {
	text = input.StraightQuotes(text)
	newTable := func() *table { return &table{space: space, parameters: space.Parameters(), seen: map[string]bool{}} }
	var delimitedErr error
	if t := newTable(); t.isDelimited(text) {
		if delimitedErr = t.readDelimited(path, text); delimitedErr == nil {
			return t.configs, nil
		}
	}
	t := newTable() // tabs may only have aligned its columns
	err := t.readAligned(path, text)
	if err == nil {
		return t.configs, nil
	}
	if t = newTable(); t.readDelimited(path, text) == nil { // by blanks, with a title or decimal commas
		return t.configs, nil
	}
	return nil, cmp.Or(delimitedErr, err)
}

func (t *table) readAligned(path, text string) error {
	for number, line := range input.Lines(text) {
		if err := t.add(line); err != nil {
			return input.At(path, number, "%w", err)
		}
	}
	if len(t.configs) == 0 {
		return input.At(path, 0, "no configurations: expected a line of parameter names, then a line of values for each")
	}
	return nil
}

type table struct {
	space      *spaces.Space
	parameters []spaces.Parameter
	header     []string
	configs    []spaces.Config
	seen       map[string]bool
}

// cell matches a quoted value, a comment or a bare value.
var cell = lazyregexp.New(`"(?:[^"\\]|\\.)*"|'[^']*'|#.*|[^\s#]+`)

func (t *table) add(line string) error {
	cells := cell.FindAllString(line, 2*spec.MaxParameters)
	if last := len(cells) - 1; last >= 0 && cells[last][0] == '#' {
		cells = cells[:last]
	}
	switch {
	case len(cells) == 0:
		return nil
	case t.header == nil:
		return t.setHeader(cells)
	case len(cells) == len(t.header)+1:
		cells = cells[1:] // R prints row names under no heading
	case len(cells) != len(t.header):
		return fmt.Errorf("%d values under %d names", len(cells), len(t.header))
	}
	values := map[string]string{}
	for i, name := range t.header {
		if name != "" && cells[i] != "NA" && cells[i] != "<NA>" {
			values[name] = cellText(cells[i])
		}
	}
	return t.addValues(values)
}

func (t *table) addValues(values map[string]string) error {
	config, err := t.complete(values)
	if err != nil || t.seen[config.Key()] {
		return err
	}
	if len(t.configs) == maxConfigurations {
		return fmt.Errorf("more configurations than the limit of %d", maxConfigurations)
	}
	t.configs, t.seen[config.Key()] = append(t.configs, config), true
	return nil
}

// setHeader leaves "" for irace's own columns, such as .ID.
func (t *table) setHeader(cells []string) error {
	var names []string
	for _, p := range t.parameters {
		names = append(names, p.Name)
	}
	for _, cell := range cells {
		switch name := cellText(cell); {
		case slices.Contains(t.header, name):
			return fmt.Errorf("two columns are named %q", input.Excerpt(name))
		case slices.Contains(names, name):
			t.header = append(t.header, name)
		case strings.HasPrefix(name, ".") && strings.HasSuffix(name, "."):
			t.header = append(t.header, "")
		default:
			return input.Unknown("parameter", name, names)
		}
	}
	return nil
}

func (t *table) complete(values map[string]string) (spaces.Config, error) {
	config, err := t.space.Parse(values)
	if err != nil {
		return config, err
	}
	for _, p := range t.parameters {
		if _, given := values[p.Name]; !given && config.Active(p.Name) && len(p.Choices) != 1 {
			return config, fmt.Errorf("parameter %s is active, so it needs a value", input.Excerpt(p.Name))
		}
	}
	return config, nil
}

var (
	escape   = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	unescape = strings.NewReplacer(`\\`, `\`, `\"`, `"`)
)

func cellText(cell string) string {
	if n := len(cell); n >= 2 && cell[0] == '\'' && cell[n-1] == '\'' {
		return cell[1 : n-1]
	}
	if text := unquote(cell); text != cell {
		return unescape.Replace(text)
	}
	return cell
}

var needsNoQuotes = lazyregexp.New(`^[\w.+\-/:=@]+$`)

func quoted(text string) string {
	if text != "NA" && needsNoQuotes.MatchString(text) {
		return text
	}
	return `"` + escape.Replace(text) + `"`
}

// WriteConfigurations writes configurations of one space as a table that irace
// and ReadConfigurations read.
func WriteConfigurations(w io.Writer, configs ...spaces.Config) error {
	if len(configs) == 0 {
		return errors.New("there is no configuration to write")
	}
	rows := make([][]string, len(configs)+1)
	for _, p := range configs[0].Space().Parameters() {
		rows[0] = append(rows[0], quoted(p.Name))
		for i, config := range configs {
			value := "NA"
			if config.Active(p.Name) {
				value = quoted(config.Text(p.Name))
			}
			rows[i+1] = append(rows[i+1], value)
		}
	}
	for _, row := range rows {
		if _, err := fmt.Fprintln(w, strings.Join(row, " ")); err != nil {
			return err
		}
	}
	return nil
}
