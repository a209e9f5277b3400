package expr

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestPrecedence(t *testing.T) {
	for _, test := range []struct {
		dialect    *Dialect
		text, want string
	}{
		{Native, "((a||b))&&!(c<1)", "(a || b) && !(c < 1)"},
		{Native, "a-(b-c)-(d*e)", "a - (b - c) - d * e"},
		{Native, "`odd name` in {'it\\'s', -1e-3}", "`odd name` in {\"it's\", -1e-3}"},
		{Native, "2opt + `in` + `1`", "`2opt` + `in` + `1`"},
		{PCS, "a < b == c < d", "(a < b) == (c < d)"},
		{R, "!a == 1 & b | c", "!(a == 1) && b || c"},
		{R, "x > 5L", "x > 5"},
		{R, "x<-1", "x < -1"},
	} {
		if node, err := test.dialect.Parse(test.text); err != nil || node.String() != test.want {
			t.Errorf("%s reads as %v, %v; want %s", test.text, node, err, test.want)
		}
	}
}

func TestArithmetic(t *testing.T) {
	for text, want := range map[string]float64{
		"-2^2": -4, "2^3^2": 512, "2^-1": 0.5, "8/4/2": 1, "1+2*3": 7, "-7 % 3": -1, "mod(-7, 3)": 2, "round(2.5)": 2,
		"round(1.26, 1)": 1.3, "min(3, 1, 2)": 1, "sum(1, 2, 3)": 6, "log(8, 2)": 3, "sign(-3)": -1, "!0 + 1": 2, ".5e1": 5,
	} {
		if got, ok := Constant(text); !ok || math.Abs(got-want) > 1e-12 {
			t.Errorf("%s = %v, %v; want %v", text, got, ok, want)
		}
	}
}

func TestSyntaxErrorsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "expected a name or a value at the end",
		"a = 1":                               "equality is written ==",
		"(a":                                  `expected ")" at the end`,
		"a b":                                 "expected an operator before b",
		`a == "b`:                             "a quote is not closed",
		"1 < a < 3":                           "cannot be chained",
		"a in (1)":                            `expected "{"`,
		strings.Repeat("(", 1_000_000):        "nested deeper than the limit",
		strings.Repeat("1+", maxTokens) + "1": "more words and symbols than the limit",
	} {
		if _, err := Native.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s gives %v, want %s", text, err, want)
		}
	}
}

func trees(depth int) *rapid.Generator[*Node] {
	return rapid.Custom(func(t *rapid.T) *Node {
		if depth == 0 {
			return Number(rapid.SampledFrom([]string{"0", "1", "2", "-3", "0.5"}).Draw(t, "number"))
		}
		operand := trees(rapid.IntRange(0, depth-1).Draw(t, "depth"))
		op := rapid.SampledFrom(strings.Fields("! negate && || == != < >= + - * / % ^ in")).Draw(t, "op")
		if op == OpNot || op == OpNegate {
			return Apply(op, operand.Draw(t, "operand"))
		}
		return Apply(op, operand.Draw(t, "left"), operand.Draw(t, "right"))
	})
}

func TestWritingKeepsTheMeaning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := trees(5).Draw(t, "tree")
		f, err := Scope(nil).Compile(tree)
		if err != nil {
			t.Fatal(err)
		}
		want := f(nil)
		if got, ok := Constant(tree.String()); !ok || got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("%v is %v, but %v (%v) once written and read", tree, want, got, ok)
		}
	})
}
