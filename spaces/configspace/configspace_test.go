package configspace

import (
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
)

func ExampleParse() {
	space, err := Parse("space.yaml", `
hyperparameters:
- {name: shuffle, type: categorical, choices: [true, false]}
- {name: rate, type: uniform_float, lower: 1.0e-8, upper: 1.0e-2, log: true}`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(space.Default())
	// Output: shuffle=True,rate=1e-05
}

func TestParameters(t *testing.T) {
	const inJSON, inYAML = `{"hyperparameters": [{"name": "p", %s}]}`, "hyperparameters:\n  p: {%s}"
	for _, test := range [][3]string{
		{inJSON, `"type": "categorical", "choices": [1, 1.0, 1e-6, true, null, "on", -Infinity, [1, "NaN"]], "default": null`,
			"{1, 1.0, 1e-06, True, None, on, -inf, [1, 'NaN']} None"},
		{inYAML, `type: categorical, choices: [on, No, 'yes', ~, 1e-5, 1.0e-05, 1_000, 010, y, 2.50]`,
			"{True, False, yes, None, 1e-5, 1e-05, 1000, 8, y, 2.5} True"},
		{inJSON, `"type": "categorical", "choices": ["a", "b", "c"], "probabilities": [0.2, 0.4, 0.4]`, "{a, b, c} b"},
		{inJSON, `"type": "categorical", "choices": ["a", "b"], "weights": null, "default_value": "b"`, "{a, b} b"},
		{inJSON, `"type": "ordinal", "sequence": [3, 2, 1]`, "{3, 2, 1} 3"},
		{inJSON, `"type": "constant", "value": 0.5`, "{0.5} 0.5"},
		{inJSON, `"type": "uniform_float", "lower": 0, "upper": 2, "default": 1, "q": null`, "[0.0, 2.0] 1.0"},
		{inJSON, `"type": "uniform_float", "lower": 1e-05, "upper": 1, "log": true, "default": 9.999999999999997e-06`, "[1e-05, 1.0] 1e-05"},
		{inJSON, `"type": "uniform_int", "lower": 0, "upper": 9223372036854775807, "default": 9007199254740993`,
			"[0, 9223372036854775807] 9007199254740993"},
		{inJSON, `"type": "normal_float", "mu": 1, "sigma": 2, "lower": null, "default": 1`, "[-5.0, 7.0] 1.0"},
		{inJSON, `"type": "normal_int", "mu": 0, "sigma": 1, "log": true, "default": 0`, "[1, 20] 1"},
		{inJSON, `"type": "normal_int", "mu": 2.2, "sigma": 1, "lower": 0, "upper": 10`, "[0, 10] 2"},
		{inJSON, `"type": "beta_float", "alpha": 2, "beta": 2, "lower": 0, "upper": 1`, "[0.0, 1.0] 0.5"},
		{inYAML, `type: uniform_int, lower: 5e3, upper: 7e3, default: '${size}'`, "[5000, 7000] 6000"},
		{"base: &b {type: uniform_int, lower: 0, upper: 4}\n" + inYAML, `<<: *b, upper: 8`, "[0, 8] 4"},
	} {
		space, err := Parse("s", fmt.Sprintf(test[0], test[1]))
		if err != nil {
			t.Errorf("%s: %v", test[1], err)
		} else if p := space.Parameters()[0]; p.Range+" "+p.Default != test[2] {
			t.Errorf("%s reads as %s %s", test[1], p.Range, p.Default)
		}
	}
}

const declarations = `hyperparameters:
- {name: a, type: uniform_int, lower: 0, upper: 9, default: 2}
- {name: b, type: uniform_int, lower: 0, upper: 9, default: 3}
- {name: c, type: categorical, choices: [true, 1, null]}
- {name: o, type: ordinal, sequence: [hot, cold]}
`

func TestConditionsAndForbiddens(t *testing.T) {
	space, err := Parse("s", declarations+`
conditions:
- type: OR
  child: a
  conditions:
  - {type: NEQ, parent: c, value: null}
  - {type: AND, conditions: [{type: IN, parent: c, values: [true, 1]}, {type: GT, parent: o, value: hot}]}
forbiddens:
- {type: AND, clauses: [{type: EQUALS, name: c, value: 1}, {type: IN, name: b, values: [1, 2]}]}
- {type: OR, clauses: [{type: CLAUSE_GE, name: a, value: 8}, {type: RELATION_EQ, left: a, right: b}]}
- {type: RELATION, left: a, right: b, lambda: GREATER}
- {type: RELATION, left: b, right: a, lambda: LT}`)
	if err != nil {
		t.Fatal(err)
	}
	if got := space.Parameters()[0].Condition; got != `c != "None" || c in {"True", "1"} && o > "hot"` {
		t.Errorf("condition %s", got)
	}
	if got := space.Forbidden(); !slices.Equal(got, []string{`c == "1" && b in {1, 2}`, "a >= 8 || a == b", "a > b", "b < a"}) {
		t.Errorf("forbidden %q", got)
	}
}

func TestErrorsNameLineAndCause(t *testing.T) {
	aliases := "a0: &a0 [x, x]\n"
	for i := range 60 {
		aliases += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
	}
	for text, want := range map[string]string{
		declarations + "- {name: p, type: uniform_flaot}":                   `s:6: parameter p: unknown type "uniform_flaot" (did you mean "uniform_float"?)`,
		declarations + "- {name: p, type: uniform_int, lower: 1}":           `s:6: parameter p: this entry lacks "upper"`,
		declarations + "- {name: p, type: uniform_int, lower: a, upper: 1}": `s:6: parameter p: lower: "a" is not`,
		declarations + "- {name: p, type: ordinal, sequence: []}":           `s:6: parameter p: this entry needs a list "sequence"`,
		declarations + "- p": `s:6: this entry lacks "type"`,
		declarations + "conditions:\n- {type: EQ, child: a, parent: o}":   `s:7: this entry lacks "value"`,
		declarations + "forbiddens:\n- {type: EQUALS, name: z, value: 1}": `s:7: unknown parameter "z"`,
		declarations + "forbiddens:\n- {type: RELATION_IN}":               `s:7: unknown type "IN"`,
		declarations + "forbiddens: 3":                                    `s:6: "forbiddens" must be a list`,
		declarations + "x: y: z":                                          "s:6: neither JSON nor valid YAML",
		"{\"hyperparameters\": [\n{\"name\": \"p\",":                      "s:2: not valid JSON: the file ends too soon",
		"{\"hyperparameters\": [\n\n{\"name\" \"p\"}]}":                   "s:3: not valid JSON",
		`{"hyperparameters": []} {}`:                                      "s:1: not valid JSON: more text",
		`{"hyperparameters": []}`:                                         "s: the space has no parameters",
		`{"data": []}`:                                                    "s: not a ConfigSpace file",
		`{"a":` + strings.Repeat("[", 1000):                               "past the limit",
		"a: &a [*a]":                                                      "past the limit",
		aliases:                                                           "past the limit",
	} {
		if _, err := Parse("s", text); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
