package input

import "strings"

// Assignments reads settings as people type them: N=20,F=0.1. Semicolons or
// blanks may stand for the commas.
func Assignments(text string) (map[string]string, error) {
	values := map[string]string{}
	tight := strings.NewReplacer(" = ", "=", " =", "=", "= ", "=").Replace(text)
	for _, word := range strings.FieldsFunc(tight, func(r rune) bool { return strings.ContainsRune(",; \t\n", r) }) {
		name, value, _ := strings.Cut(word, "=")
		if name == "" || value == "" {
			return nil, Errorf("%q in %q is not NAME=VALUE; write settings as in N=20,F=0.1, with decimal points", Excerpt(word), Excerpt(text))
		}
		if _, twice := values[name]; twice {
			return nil, Errorf("%s is given twice in %q", Excerpt(name), Excerpt(text))
		}
		values[name] = value
	}
	return values, nil
}
