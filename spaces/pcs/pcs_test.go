package pcs

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
)

func ExampleParse() {
	space, err := Parse("solver.pcs", `
restarts categorical {luby, geometric} [geometric]
factor real [1.1, 4] [2] log
factor | restarts == geometric`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(space.Default())
	// Output: restarts=geometric,factor=2
}

func TestDeclarations(t *testing.T) {
	for line, want := range map[string]string{
		"p {a, b} [b]":                        "p categorical false {a, b} b",
		"p{1.950,2.0,2.0}[2]  # two":          "p categorical false {1.950, 2.0} 2.0",
		"p {very low, 'x', a|b,} [very low]":  "p categorical false {very low, x, a|b} very low",
		"p Ordinal { lo, hi } [hi]":           "p ordinal false {lo, hi} hi",
		"@1:S:del-grow[0,1][0]":               "@1:S:del-grow real false [0, 1] 0",
		"p [1, 1e2] [2.0]li":                  "p integer true [1, 100] 2",
		"p [1,9] [2] il":                      "p integer true [1, 9] 2",
		"p\treal\t[1.0E-7, 1]\t[.5]log":       "p real true [0.0000001, 1] 0.5",
		"p int [1,1] [1]":                     "p integer false [1, 1] 1",
		"w[0] integer [0, 9] [3]":             "w[0] integer false [0, 9] 3",
		"p {0,5..20} [15]":                    "p categorical false {0, 5, 10, 15, 20} 15",
		"p {0.1, 0.2..0.4, off} [0.3]":        "p categorical false {0.1, 0.2, 0.3, 0.4, off} 0.3",
		"p {1..3} [1]":                        "p categorical false {1, 2, 3} 1",
		"My solver, tuned\np {../a} [../a]":   "p categorical false {../a} ../a",
		"p {a} [a]\nConditionals:\nForbidden": "p categorical false {a} a",
	} {
		space, err := Parse("s.pcs", line)
		if err != nil {
			t.Errorf("%s: %v", line, err)
			continue
		}
		p := space.Parameters()[0]
		if got := fmt.Sprintf("%s %s %v %s %s", p.Name, p.Kind, p.Log, p.Range, p.Default); got != want {
			t.Errorf("%s reads as %s", line, got)
		}
	}
}

const parents = `
mode {fast, slow} [fast]
size ordinal {30, 20, 10} [20]
x real [0, 9] [3]
off-by-default {u, v} [u]
off-by-default | mode in {slow}
`

func TestConditions(t *testing.T) {
	for lines, want := range map[string]bool{
		"c|mode in{fast}": true, "c | mode!=fast": false, "c | x in {3.0}": true, "c | x > 2 && x < 4": true,
		"c | size > 30": true, "c | size < 10": true, // by position
		"c | mode in {fast}\nc | x in {4}":          false,
		"c | mode == fast || x > 5 && size == 10":   true,
		"c | off-by-default != v":                   false,
		"c | off-by-default == u || mode in {fast}": true,
	} {
		space, err := Parse("s.pcs", lines+parents+"c [0, 1] [0]")
		if err != nil || space.Default().Active("c") != want {
			t.Errorf("%s: want %v, got error %v", lines, want, err)
		}
	}
}

func TestForbiddenClauses(t *testing.T) {
	for clause, want := range map[string]bool{
		"{x=4}": true, "{ mode = fast , x = 4.0 }": true, "{mode=slow, x=4}": false, "{x=4, off-by-default=u}": false,
		"{ x >= 4 }": true, "{ x == 4 && fast == mode }": true, "{ mode == slow || x^2 > 10 }": true, "{ x > pi }": true,
		"{ size / x < 6 }": true, "{ floor(x / 4) }": true, "{ signum(x - 3) }": true, "{ x % 2 == 0 && mode != fast }": false,
	} {
		space, err := Parse("s.pcs", clause+parents)
		if err != nil {
			t.Errorf("%s: %v", clause, err)
			continue
		}
		if _, err := space.Parse(map[string]string{"x": "4"}); (err != nil) != want {
			t.Errorf("%s with x=4: %v", clause, err)
		}
	}
}

func TestErrorsNameLineAndCause(t *testing.T) {
	for line, want := range map[string]string{
		"p real [0, 1]":            "cannot read `p real [0, 1]`",
		"p real 0 1 0.5":           "cannot read",
		"p rael [0, 1] [0]":        `did you mean "real"`,
		"p [0,5, 1,5] [1]":         "decimal points",
		"p [0, x] [1]":             `"x" is not a finite number`,
		"p [0, 1] [0]l":            "lower bound above 0",
		"p [0, 1] [0]x":            "unknown suffix",
		"p integer [0, 1.5] [0]":   "not a whole number",
		"p ordinal [0, 1] [0]":     "go in braces",
		"p real {0, 1} [0]":        "written [low, high]",
		"p {a, b} [c]":             `default: unknown value "c"`,
		"p {1..1e9} [1]":           "more values than the limit",
		"x [0, 1] [0]":             "already declared on line 4",
		"y | mode in {fast}":       `unknown parameter "y"`,
		"x | mode in {quick}":      `unknown value "quick"`,
		"x | mode = fast":          "cannot read the condition",
		"x | x > 1":                "cycle",
		"{mode=fast, x=3}":         "the default configuration is forbidden",
		"{mode=fast":               "must end with }",
		"{ mode == fats }":         `did you mean "fast"`,
		"{ x + }":                  "expected a name or a value",
		strings.Repeat("a", 1<<20): "longer than the limit",
	} {
		_, err := Parse("s.pcs", parents+line)
		if !input.IsBad(err) || !strings.HasPrefix(err.Error(), "s.pcs:7: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s gives %v, want %s", line, err, want)
		}
	}
}
