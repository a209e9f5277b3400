package irace

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

const colony = `
algorithm "--"      c (as, acs)
fixed     "-f "     c (1)
q0        "--q0="   r (0, 1) | algorithm == "acs"
`

func TestReadConfigurations(t *testing.T) {
	space := mustParse(t, colony, Options{})
	for text, want := range map[string]string{
		"# starts\nq0 algorithm\n0.5 'acs' # good\nNA as\n0 \"as\"\n": "[algorithm=acs,fixed=1,q0=0.5 algorithm=as,fixed=1]",
		"  .ID. algorithm q0\n7 7 as <NA>\n9 9 acs 0.123456":          "[algorithm=as,fixed=1 algorithm=acs,fixed=1,q0=0.1235]",
		"algorithm q0\nacs NA": ":2: parameter q0 is active, so it needs a value",
		"algorithm q0\nacs":    ":2: 1 values under 2 names",
		"algorithm q0\nacs 2":  ":2: parameter q0: 2 is outside [0, 1]",
		"algoritm\nas":         `:1: unknown parameter "algoritm" (did you mean "algorithm"?)`,
		"q0 q0":                ":1: two columns",
		"algorithm q0":         ": no configurations",
	} {
		path := writeFile(t, text)
		configs, err := ReadConfigurations(path, space)
		if fmt.Sprint(configs) != want && (!input.IsBad(err) || !strings.HasPrefix(err.Error(), path+want)) {
			t.Errorf("%q gives %v, %v", text, configs, err)
		}
	}
}

func TestWrittenConfigurationsReadBack(t *testing.T) {
	space, err := spaces.New(spaces.Choice("odd name", "", " ", "NA", "<NA>", `a"b\`, "it's", "#1"), spaces.Integer("n", -1, 0).When("`odd name` == ''"))
	if err != nil {
		t.Fatal(err)
	}
	configs, _ := space.Enumerate(100)
	var out strings.Builder
	if err := WriteConfigurations(&out, configs...); err != nil {
		t.Fatal(err)
	}
	read, err := ReadConfigurations(writeFile(t, out.String()), space)
	if len(read) != 8 || !slices.EqualFunc(read, configs, func(a, b spaces.Config) bool { return a.Key() == b.Key() }) {
		t.Errorf("%s\nreads as %v, %v", &out, read, err)
	}
}

func TestSwitches(t *testing.T) {
	space := mustParse(t, colony+`
		blank  " "        c (" ", "--x")
		bare   ""         c ("-y $HOME")
		quoted "--name="  c ('a b')`, Options{})
	if got, err := Switches(space.Default()); !slices.Equal(got, []string{"--as", "-f", "1", "-y", "$HOME", "--name=a b"}) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := Switches(mustParse(t, `p "-p " c (it's)`, Options{}).Default()); !input.IsBad(err) {
		t.Errorf("an open quote gives %v", err)
	}
	plain, _ := spaces.New(spaces.Choice("p", "it's so"))
	if got, err := Switches(plain.Default()); !slices.Equal(got, []string{"--p", "it's so"}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzConfigurations(f *testing.F) {
	f.Add("q0 algorithm .ID.\n0.5 'acs' 1 # good\nr NA \"as\" 2\n")
	space, err := Parse("p.txt", colony, Options{})
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, text string) {
		configs, err := parseConfigurations("c.txt", text, space)
		if len(configs) == 0 && !input.IsBad(err) {
			t.Fatalf("no configurations, and the error %v", err)
		}
		for _, config := range configs {
			if _, legal := space.Decode(space.Encode(config)); !legal {
				t.Fatalf("%v is illegal", config)
			}
		}
	})
}
