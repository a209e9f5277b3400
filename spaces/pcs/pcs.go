// Package pcs reads the parameter files of ParamILS and SMAC, in the old syntax,
// the new one, or a mixture.
package pcs

import (
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/internal/draft"
)

// heading matches lines such as "Conditionals:", which mean nothing.
var heading = lazyregexp.New(`^(?:[\pL ]+:|(?i:conditionals?|conditions|forbidden))$`)

type reader struct{ *draft.Draft }

// Parse reads the text of a PCS file. Errors give the file's name and a line.
func Parse(file, text string) (*spaces.Space, error) {
	r, text := reader{draft.New(file)}, draft.Statements(text)
	// Declarations come first, since other lines may name parameters further down.
	for _, declaring := range []bool{true, false} {
		for number, line := range input.Lines(text) {
			line, _, _ = strings.Cut(line, "#")
			line = strings.TrimSpace(line)
			if line == "" || isDeclaration(line) != declaring || heading.MatchString(line) {
				continue
			}
			if err := r.statement(line, number); err != nil {
				return nil, input.At(file, number, "%w", err)
			}
		}
	}
	return r.Build()
}

func (r reader) statement(line string, number int) error {
	switch {
	case len(line) > draft.MaxStatement:
		return draft.ErrTooLong
	case isDeclaration(line):
		return r.declaration(line, r.At(number))
	case line[0] == '{':
		return r.forbidden(line, r.At(number))
	}
	return r.condition(line, r.At(number))
}

// isDeclaration allows for a bar among the values.
func isDeclaration(line string) bool {
	beforeValues, _, _ := strings.Cut(line, "{")
	return line[0] != '{' && !strings.Contains(beforeValues, "|")
}

// bare trims a value, and takes off the quotes that some files put round it.
func bare(text string) string {
	text = strings.TrimSpace(text)
	if n := len(text); n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'') {
		return text[1 : n-1]
	}
	return text
}

// list splits at commas alone, as a value may hold blanks.
func list(text string) (values []string) {
	for value := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(value) != "" {
			values = append(values, bare(value))
		}
	}
	return values
}
