package spacefile

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/irace"
)

func ExampleRead() {
	space, err := Read("testdata/annealing.pcs")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(space.Default())
	// Output: cooling=geometric,rate=0.95,sweeps=10
}

// One space in every format.
var formats = []string{
	"{m=b, x=1}\nm {a, b} [a]\nx [0, 1] [0.5]\nx | m in {a}",
	"# hyperparameters: two\nm categorical {a,b}[a]\nx real [0, 1] [0.5]\nx | m == a || x2 > 1 && m != b\n{ x^2 > 0.5 }\nx2 ordinal {1..3} [1]\nx2 | m == b",
	"name switch type values\nm \"-m \" c (a, b)\nx \"\" r (0, \"1\") | m %in% c('a') & !is.na(m)\nn \"\" i (x, 4) | m == 'b'\n[forbidden]\nx > 0.9\n[global]\ndigits = 2",
	`{"hyperparameters": [{"name": "m", "type": "categorical", "choices": ["a", true]}, {"name": "x", "type": "uniform_float", "lower": 0, "upper": 1}],
	  "conditions": [{"type": "EQ", "child": "x", "parent": "m", "value": "a"}], "forbiddens": [{"type": "IN", "name": "x", "values": [1]}]}`,
	"---\nhyperparameters:\n  m: &m {type: ordinal, sequence: [a, 1.0]}\n  x:\n    type: normal_float\n    mu: 0.5\n    sigma: 1\n    default: 0.5\n",
}

func TestFormatIsRecognisedFromContent(t *testing.T) {
	for _, text := range formats {
		if space, err := parse("file", text, irace.Options{}); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := space.Default().String(); got != "m=a,x=0.5" {
			t.Errorf("%s has the default %s", text, got)
		}
	}
}

func TestOtherFilesAreNamedForWhatTheyAre(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "file: the file declares no parameters",
		"# nothing\n":                            "file: the file declares no parameters",
		"algo = ./run\nparamfile = s.pcs":        "file: this is a scenario",
		"parameterFile = \"p.txt\"\nx = c(1, 2)": "file: this is a scenario",
		"instance,size\na,1":                     "file:1: not a parameter space",
		"# one\nx real [0 1] [0.5]":              "file:2: parameter x: a range is two numbers",
		"x real (0, 1) [0.5]":                    "file:1: cannot read `x real (0, 1) [0.5]`: a parameter is written `name real",
		"x '--x ' r (0, 1)":                      "file:1: cannot read `x '--x ' r (0, 1)`: a parameter is written `name \"switch",
		"x r (0, 1)\ny real [0, 1] [0]\nz real [0, 1] [0]": "file:1: cannot read `x r (0, 1)`: a parameter is written `name real",
		`{"hyperparameters" []}`:                           "file:1: not valid JSON",
		`{"stats": {}}`:                                    "file: not a ConfigSpace file",
		"depth 1..9\ny [0, 1] [0]":                         "file:1: cannot read",
		"x \"\" r (0, 1)\nx > 0.5":                         "file:2: `x > 0.5` declares no parameter",
		"x real [0, 1]":                                    "file:1: cannot read",
		"x r (0, 1)":                                       "file:1: cannot read",
	} {
		if _, err := parse("file", text, irace.Options{}); !input.IsBad(err) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func fuzz(f *testing.F, seeds ...string) {
	for _, text := range seeds {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := input.Decode(data)
		if err != nil {
			return
		}
		if space, err := parse("file", text, irace.Options{}); err == nil {
			checkSpace(t, space, 3)
		} else if !input.IsBad(err) || !strings.HasPrefix(err.Error(), "file:") {
			t.Fatalf("the error %q does not blame the file", err)
		}
	})
}

func FuzzPCS(f *testing.F)         { fuzz(f, formats[:2]...) }
func FuzzIrace(f *testing.F)       { fuzz(f, formats[2]) }
func FuzzConfigSpace(f *testing.F) { fuzz(f, formats[3:]...) }
