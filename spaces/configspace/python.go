package configspace

import (
	"math"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// spelling is how Python prints the value of n, which is what targets expect.
func (n *node) spelling() string {
	if !n.isList && !n.isMap {
		return n.text
	}
	parts := make([]string, len(n.items))
	for i, item := range n.items {
		if parts[i] = item.spelling(); item.isString {
			parts[i] = "'" + parts[i] + "'"
		}
		if n.isMap {
			parts[i] = "'" + item.key + "': " + parts[i]
		}
	}
	if n.isMap {
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func (n *node) spellings() []string { return stats.Map(n.items, (*node).spelling) }

// spellNumber keeps the integer 1 apart from the float 1.0.
func spellNumber(text string) string {
	if !strings.ContainsAny(text, ".eE") {
		return text
	}
	switch x, _ := strconv.ParseFloat(text, 64); {
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	default:
		return domain.FormatPython(x)
	}
}

// Python reads YAML 1.1, where on is a boolean and 1e-5 is not a number.
var (
	yamlInteger = lazyregexp.New(`^[-+]?(?:\d[\d_]*|0x[\da-fA-F_]+|0b[01_]+)$`)
	yamlFloat   = lazyregexp.New(`^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$`)
	yamlWords   = map[string]string{
		"true": "True", "yes": "True", "on": "True", "false": "False", "no": "False", "off": "False",
		"null": "None", "~": "None", "": "None", ".inf": "inf", "+.inf": "inf", "-.inf": "-inf", ".nan": "nan",
	}
)

// spellYAML reads a scalar that has no quotes.
func spellYAML(text string) (spelling string, isString bool) {
	if word, found := yamlWords[strings.ToLower(text)]; found {
		return word, false
	}
	digits := strings.ReplaceAll(text, "_", "")
	if n, err := strconv.ParseInt(digits, 0, 64); err == nil && yamlInteger.MatchString(text) {
		return strconv.FormatInt(n, 10), false
	}
	if yamlFloat.MatchString(text) {
		return spellNumber(digits), false
	}
	return text, true
}
