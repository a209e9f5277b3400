package configspace

import (
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// WriteConfiguration writes one JSON object, with each value in the type that
// its space file gave it, as ConfigSpace's Configuration(space, values=…) needs.
func WriteConfiguration(w io.Writer, config spaces.Config) error {
	var members []string
	for _, p := range config.Space().Parameters() {
		if config.Active(p.Name) {
			members = append(members, quote(p.Name)+": "+valueOf(config, p))
		}
	}
	_, err := io.WriteString(w, "{"+strings.Join(members, ", ")+"}\n")
	return err
}

func valueOf(config spaces.Config, p spaces.Parameter) string {
	switch text := config.Text(p.Name); {
	case p.Kind == spaces.KindReal:
		return domain.FormatPython(config.Float(p.Name))
	case p.Kind == spaces.KindInteger:
		return text
	case p.Literals != nil:
		return p.Literals[slices.Index(p.Choices, text)]
	default:
		return quote(text)
	}
}

// jsonWords holds what Python's json module writes for the words that Python prints.
var jsonWords = map[string]string{"True": "true", "False": "false", "None": "null", "inf": "Infinity", "-inf": "-Infinity", "nan": "NaN"}

// literal is the value of n in JSON.
func (n *node) literal() string {
	parts := make([]string, len(n.items))
	for i, item := range n.items {
		if parts[i] = item.literal(); n.isMap {
			parts[i] = quote(item.key) + ": " + parts[i]
		}
	}
	switch {
	case n.isMap:
		return "{" + strings.Join(parts, ", ") + "}"
	case n.isList:
		return "[" + strings.Join(parts, ", ") + "]"
	case n.isString:
		return quote(n.text)
	case jsonWords[n.text] != "":
		return jsonWords[n.text]
	}
	return n.text
}

// literalsOf returns nil if all values are strings, as choices otherwise are.
func literalsOf(values ...*node) (literals []string) {
	if slices.ContainsFunc(values, func(n *node) bool { return !n.isString }) {
		for _, value := range values {
			literals = append(literals, value.literal())
		}
	}
	return literals
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // no string makes it fail
	return string(quoted)
}
