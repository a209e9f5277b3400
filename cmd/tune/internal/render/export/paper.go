package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// Winners lays the winners out like the paper's Table 2, with notes on where they came from.
func Winners(studies []Study) render.Table {
	t := render.Table{Header: []string{"Problem", "Algorithm", "Parameter settings"}, TeX: map[string]string{}}
	builtIn := !slices.ContainsFunc(studies, func(s Study) bool { return s.Algorithm == "" })
	if !builtIn {
		t.Header = []string{"Study", "Parameter settings"}
	}
	for _, study := range studies {
		rounding := render.RoundingOf(&study.Header)
		var plain, typeset []string
		for _, p := range study.Space.Parameters() {
			if value, active := study.Values[p.Name]; active {
				value = rounding.Value(p.Name, value)
				plain, typeset = append(plain, p.Name+" = "+value), append(typeset, formula(p.Name, value))
			}
		}
		if config, err := study.ConfigIn(study.Space); err == nil && t.Notes == nil {
			t.Notes = rounding.Notes(config)
		}
		settings, algorithm := strings.Join(plain, ", "), strings.ToUpper(study.Algorithm)
		if !builtIn {
			t.Add(study.Name, settings)
			continue
		}
		t.Add(strings.ToUpper(study.Problem), algorithm, settings)
		if t.TeX["NK"] = "NKL"; plainName.MatchString(algorithm) {
			t.TeX[algorithm] = strings.Replace(algorithm, "+", "$^+$", 1)
		}
		if !slices.Contains(typeset, "") {
			t.TeX[settings] = strings.Join(typeset, ", ")
		}
	}
	if builtIn {
		slices.SortStableFunc(t.Rows, func(a, b []string) int { return cmp.Compare(a[0], b[0]) })
	}
	t.Notes = append(t.Notes, provenance(studies)...)
	return t
}

var (
	// plainName matches what needs no escape in LaTeX. A study's file may hold any name.
	plainName = lazyregexp.New(`^[A-Za-z0-9]+([-/][A-Za-z0-9]+)*\+?$`)
	numeral   = lazyregexp.New(`^(-?[\d.]+)(?:e(-?)\+?0*(\d+))?$`)
	symbols   = map[string]string{"N": "N", "F": "F", "CR": "CR", "w": "w", "c1": "c_1", "c2": "c_2", "b": "b", "k": "k"}
)

// formula sets a value in LaTeX as the paper does. It is empty for text that would need escapes.
func formula(name, value string) string {
	switch number := numeral.FindStringSubmatch(value); {
	case symbols[name] != "" && number != nil && number[3] != "":
		return fmt.Sprintf(`$%s = %s \cdot 10^{%s%s}$`, symbols[name], number[1], number[2], number[3])
	case symbols[name] != "" && number != nil:
		return fmt.Sprintf("$%s = %s$", symbols[name], value)
	case plainName.MatchString(name) && plainName.MatchString(value):
		return name + " = " + value
	}
	return ""
}
