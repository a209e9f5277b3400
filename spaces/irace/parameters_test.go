package irace

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

func Example() {
	space, err := Parse("parameters.txt", `
algorithm "--"       c (ras, mmas)
ants      "--ants "  i (5, 15)
rank      "--rank="  i (1, "ants - 1") | algorithm == "ras"`, Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(Switches(space.Default()))
	// Output: [--ras --ants 10 --rank=5] <nil>
}

func mustParse(t *testing.T, text string, options Options) *spaces.Space {
	t.Helper()
	space, err := Parse("p.txt", text, options)
	if err != nil {
		t.Fatal(err)
	}
	return space
}

func writeFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const parents = `
s   "" c ("10", b)
one "" c (1.0, 2)
yes "" c (TRUE, FALSE)
big "" c (100000)
n   "" i (1, 5)
x   "" r (0, 1)
off "" c (a, b) | n > 3
`

// What R 4.2 gives for s="10", one="1.0", yes="TRUE", big="100000", n=3, x=0.5
// and off=NA, with NA counted as FALSE.
var conditions = map[string]bool{
	`s %in% c(1, 10)`: true, `s == 10`: true, `s == 10.0`: true, `one == 1`: false, `one %in% 1:2`: false, `big == 100000`: false,
	`s > 5`: false, `5 > s`: true, `as.numeric(s) > 5`: true, `as.integer(one) %in% c(1)`: true, `s < big`: true, `s > n`: false,
	`yes == TRUE`: true, `yes %in% c(T)`: true, `s == 'b'`: false, `s != "absent"`: true, `s %in% ("10")`: true, `s %in% c("absent")`: false,
	`n == "3"`: true, `n %in% c("3.0")`: false, `n %in% c("3", "a")`: true, `"b" %in% c(s, off)`: false, `"10" %in% c(off, s)`: true,
	`off == "a"`: false, `off != "a"`: false, `!(off == "a")`: false, `!(off %in% c("a"))`: true, `!off %in% c("a")`: true,
	`off == "a" | TRUE`: true, `!(off == "a" & FALSE)`: true, `is.na(off)`: true, `off %in% c(NA, "a")`: true, `!isTRUE(off == "a")`: true,
	`n %in% 1:3`: true, `n %in% 5:4`: false, `n %in% seq(1, 9, 2)`: true, `n - 1 %in% 1:2 == 2`: true, `-n %% 2 == 1`: true, `n %/% 2 == 1`: true,
	`-n^2 < 0`: true, `round(x) == 0`: true, `ceiling(x) == 1L`: true, `sum(c(n, x), 1) == 4.5`: true, `xor(n > 1, x > 0)`: false,
	`n > 9 || x < 1 && n < 9`: true, `any(n > 9, x < Inf)`: true, `as.character(n) < "20"`: false, `max(n, 4) == 4 &
	 x > 0`: true,
}

func TestConditionsMeanWhatTheyDoInR(t *testing.T) {
	for condition, want := range conditions {
		space, err := Parse("p.txt", `child "" r (0, 1) | `+condition+parents, Options{})
		if err != nil || space.Default().Active("child") != want {
			t.Errorf("%s: want %v, got error %v", condition, want, err)
		}
	}
}

func TestValuesOfGeneratedFiles(t *testing.T) {
	space := mustParse(t, `flag "" c (on, on, off)
		child "" c ('"8"', "a, (b", f(1,2), "") | flag %in% (on)  # it's (generated`, Options{})
	if got := space.Default().String(); got != `flag=on,child='"8"'` {
		t.Errorf("default %s", got)
	}
	if got := space.Parameters()[1].Choices; !slices.Equal(got, []string{`'"8"'`, "a, (b", "f(1,2)", ""}) {
		t.Errorf("values %q", got)
	}
}

func TestDependentBounds(t *testing.T) {
	space := mustParse(t, `
		k "" i ("r", "min(n, 2^2)")
		r "" r (1.9, 2)
		n "" i (0, 9) | r < 2
		[global]
		digits = 1`, Options{})
	configs, _ := space.Enumerate(100)
	var got []string
	for _, config := range configs {
		if config.Int("n") < 3 || config.Int("n") == 9 {
			got = append(got, config.String())
		}
	}
	// With n=0 the range of k is empty, and without n there is no k.
	const want = "k=1,r=1.9,n=1 k=1,r=1.9,n=2 k=2,r=1.9,n=2 k=1,r=1.9,n=9 k=2,r=1.9,n=9 k=3,r=1.9,n=9 k=4,r=1.9,n=9 r=2"
	if strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
	if k := space.Parameters()[0]; k.Low != 1 || k.High != 4 || k.Condition != "" {
		t.Errorf("k is described as %+v", k)
	}
	if _, err := space.Parse(map[string]string{"r": "1.9", "n": "2", "k": "3"}); err == nil {
		t.Error("k was allowed above n")
	}
}

func TestDigits(t *testing.T) {
	for _, test := range []struct {
		text   string
		digits int
		want   string
	}{
		{`x "" r (0, 100)`, 0, "33.3333"},
		{`x "" r (0, 100)`, 1, "33.3"},
		{"x \"\" r (0, 100)\n[global]\ndigits = 2", 1, "33.33"},
		{`x "" r,log (1e-12, 1)`, 0, "0.00000001"},
		{`x "" r,log (1, 10^3)`, 0, "10"},
	} {
		if config, _ := mustParse(t, test.text, Options{Digits: test.digits}).Decode([]float64{1. / 3}); config.Text("x") != test.want {
			t.Errorf("%+v gives %v", test, config)
		}
	}
}

func TestForbiddenFileAddsToTheSection(t *testing.T) {
	path := writeFile(t, "# old style\n(n == 3 &\n x > 0.1)\n")
	space := mustParse(t, parents+"[forbidden]\noff != 'a'", Options{ForbiddenFile: path})
	if got := space.Forbidden(); !slices.Equal(got, []string{`off != "a"`, "n == 3 && x > 0.1"}) {
		t.Errorf("forbidden: %q", got)
	}
	if config := space.Default(); config.Int("n") == 3 && config.Float("x") > 0.1 || space.DeclaresDefault() {
		t.Errorf("default %v", config)
	}
	path = writeFile(t, "\nnn > 1")
	if _, err := Read(writeFile(t, parents), Options{ForbiddenFile: path}); err == nil || !strings.HasPrefix(err.Error(), path+":2: ") {
		t.Errorf("got %v", err)
	}
}

func TestErrorsNameLineAndCause(t *testing.T) {
	for line, want := range map[string]string{
		`p --p r (0, 1)`:                   "9: cannot read",
		`p "" x (0, 1)`:                    `9: parameter p: unknown type "x"`,
		`p "" r (0,5, 1)`:                  "9: parameter p: a range is two numbers",
		`p "" r (0, Inf)`:                  "9: parameter p: bounds must be finite",
		"p \"\" c (a, b\nq \"\" c (a)":     "9: parameter p: a quote or a parenthesis",
		`p "" c (a) n > 1`:                 "9: parameter p: unexpected `n > 1`",
		`p "" c (a) |`:                     "9: parameter p: no condition",
		`p "" c (a) | grepl("a", s)`:       "9: parameter p: condition: the R function grepl is not supported",
		`p "" c (a) | s == c("a", "b")`:    "9: parameter p: condition: several values",
		`p "" c (a) | n %in% 1:1e9`:        "9: parameter p: condition: the file's ranges",
		`p "" i,log (1, n)`:                "9: parameter p: a log scale needs bounds that are plain",
		`p "" i (1, m)`:                    `9: parameter p: upper bound: unknown parameter "m"`,
		`p "" i (9, n)`:                    "9: the default configuration leaves p an empty range",
		"[forbiden]":                       `9: unknown section "forbiden" (did you mean "forbidden"?)`,
		"[global]\ndigits = 16":            "10: cannot read `digits = 16`",
		"[forbidden]\n(n = 2) & (one = 0)": "10: forbidden clause: in `(n = 2) & (one = 0)`: expected",
	} {
		if _, err := Parse("p.txt", parents+line, Options{}); !input.IsBad(err) || !strings.HasPrefix(err.Error(), "p.txt:"+want) {
			t.Errorf("%s gives %v, want %s", line, err, want)
		}
	}
}
