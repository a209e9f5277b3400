package spaces

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
)

func mustNew(tb testing.TB, parts ...Part) *Space {
	tb.Helper()
	space, err := New(parts...)
	if err != nil {
		tb.Fatal(err)
	}
	return space
}

func TestNewRefusesFaults(t *testing.T) {
	x, mode := Real("x", 0, 1), Choice("mode", "fast", "slow")
	for want, parts := range map[string][]Part{
		"no parameters":                        nil,
		"x is declared twice":                  {x, x},
		"has no name":                          {x, Forbid("x > 0").Log()},
		"control character":                    {Choice("c", "a\nb")},
		"lower bound 2 is above":               {Integer("n", 2, 1)},
		"lower bound 0.5 is above":             {Real("r", 0.5, 0.25)},
		"must be finite, not +Inf":             {Real("r", 0, math.Inf(1))},
		"must be finite, not NaN":              {Real("r", math.NaN(), 1)},
		"lower bound above 0":                  {x.Log()},
		"only numbers":                         {mode.Log()},
		"it has no values":                     {Choice("c")},
		`"a" is listed twice`:                  {Ordinal("c", "a", "a")},
		"default: 2 is outside [0, 1]":         {x.Default("2")},
		`(did you mean "mode"?)`:               {mode, x.When(`mdoe == "fast"`)},
		`(did you mean "fast"?)`:               {mode, x.When(`mode in {"fsat"}`)},
		"needs an order":                       {mode, x.When(`mode < "slow"`)},
		"values of mode are not numbers":       {mode, x.When("mode + 1 > 2")},
		"is text, where a number":              {x, Forbid(`x == "big"`)},
		`unknown function "sqr"`:               {x, Forbid("sqr(x) > 1")},
		"abs does not take 2":                  {x, Forbid("abs(x, x) > 1")},
		"cycle: x -> mode -> x":                {x.When(`mode == "fast"`), mode.When("x > 0")},
		"is forbidden by `x > 0.1`":            {x.Default("0.5"), Forbid("x>0.1")},
		"no legal one was found":               {x, Forbid("x >= 0")},
		"default configuration is forbidden b": {x, Forbid("1")},
	} {
		if _, err := New(parts...); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestExpressions(t *testing.T) {
	for condition, want := range map[string]bool{
		`N > 10`: true, `N == 20.0`: true, `N in {20, 30}`: true, `N == "20"`: true, `N != 100`: true,
		`level > "low"`: true, `level < "high"`: true, `"high" <= level`: false, `level < other`: true, `level == other`: false,
		`auto != 3`: true, `auto == 3`: false, `auto > 3`: false, `!(auto > 3)`: false, `text(N) < "3"`: true,
		`big == 9007199254740993`: true, `big == 9007199254740992`: false, `big in {9007199254740992}`: false,
		`off == 1`: false, `off != 1`: false, `!(off == 1)`: false, `off + 1 > 0`: false, `!(off in {1})`: true,
		`off == 1 || N == 20`: true, `!(off == 1 && N == 100)`: true, `!(off == 1 || N == 100)`: false,
		`text(N / 8) == "2.5"`: true, `text(off + 1) != "2"`: false,
		`active(off)`: false, `!active(off)`: true, `active(level)`: true, `number(auto) > 0`: false,
	} {
		space := mustNew(t,
			Real("child", 0, 1).When(condition),
			Choice("N", "20", "100"), Choice("auto", "auto", "3"),
			Ordinal("level", "low", "mid", "high"), Ordinal("other", "low", "mid", "high").Default("high"),
			Integer("big", 0, math.MaxInt64).Default("9007199254740993"),
			Integer("off", 1, 1).When("N == 100"))
		if got := space.Default().Active("child"); got != want {
			t.Errorf("%s is %v, want %v", condition, got, want)
		}
	}
}

func TestDefaults(t *testing.T) {
	space := mustNew(t, Real("F", 0, 1), Integer("N", 20, 100), Real("rate", 1e-4, 1).Log(),
		Ordinal("o", "a", "b", "c"), Choice("c", "x", "y"))
	if got := space.Default().String(); got != "F=0.5,N=60,rate=0.01,o=b,c=x" || space.DeclaresDefault() {
		t.Errorf("default %s, declared: %v", got, space.DeclaresDefault())
	}
	space = mustNew(t, Integer("a", 0, 100).Default("90"), Integer("b", 0, 100), Forbid("a >= b"))
	if config := space.Default(); config.Int("a") != 90 || config.Int("b") <= 90 || !space.DeclaresDefault() {
		t.Errorf("the default %v should keep a and move b", config)
	}
}

func TestDefaultsAndBoundsKeepAllTheirDigits(t *testing.T) {
	space := mustNew(t, Real("x", -math.Pi, math.E).Default("0.123456789012"), Real("tiny", 0, 1).Default("1e-300"),
		Integer("n", math.MinInt64, math.MaxInt64).Default("9223372036854775806"))
	for want, codes := range map[string][]float64{
		"x=0.123456789012,tiny=1e-300,n=9223372036854775806": space.Encode(space.Default()),
		"x=-3.141592653589793,tiny=0,n=-9223372036854775808": {0, -1, math.Inf(-1)},
		"x=2.718281828459045,tiny=1,n=9223372036854775807":   {math.Inf(1), 7, 1},
	} {
		if config, _ := space.Decode(codes); config.String() != want {
			t.Errorf("got %v, want %s", config, want)
		}
	}
}

func TestConditionsSeeTheRoundedValue(t *testing.T) {
	space := mustNew(t, Real("x", 0, 1), Choice("above", "yes").When("x > 0.25"), Forbid("x == 0.75"))
	if config, _ := space.Decode([]float64{0.25 + 1e-9, 0}); config.String() != "x=0.25" {
		t.Errorf("got %v", config)
	}
	if config, legal := space.Decode([]float64{0.75 + 1e-9, 0}); legal {
		t.Errorf("%v is allowed", config)
	}
}

func TestCodes(t *testing.T) {
	space := mustNew(t, Choice("c", "a", "b", "c").Default("c"), Ordinal("o", "u", "v"), Real("x", 1, 16).Log().Default("2"),
		Integer("n", 1, 2).When(`c == "a" || c == "b"`).When("x > 1"))
	if got := fmt.Sprintf("%v %.3g", space.Categories(), space.Encode(space.Default())); got != "[3 0 0 0] [2 0.75 0.25 NaN]" {
		t.Errorf("categories and codes: %s", got)
	}
	for want, codes := range map[string][]float64{
		"c=a,o=u,x=2,n=2": {-5, 0, math.NaN(), math.NaN()},
		"c=a,o=v,x=1":     {0, 1, 0, 0},
		"":                {0, 0},
	} {
		if config, legal := space.Decode(codes); config.String() != want || legal != (want != "") {
			t.Errorf("%v is decoded as %v, legal: %v", codes, config, legal)
		}
	}
}

func TestParse(t *testing.T) {
	space := mustNew(t, Choice("m", "a", "b"), Real("x", 0, 1).When(`m == "b"`), Integer("n", 1, 9), Forbid("n == 7"))
	for want, values := range map[string]map[string]string{
		"m=a,n=5":                          {"x": "NA"},
		"m=b,x=0.5,n=2":                    {"m": "B", "n": "2.0"},
		"m=b,x=0.123456789,n=5":            {"m": "b", "x": "0.123456789"},
		`unknown parameter "k"`:            {"k": "1"},
		"parameter n: 10 is outside [1, 9": {"n": "10"},
		`parameter n: "1.5" is not a whol`: {"n": "1.5"},
		`parameter x: "NaN" is not a fini`: {"m": "b", "x": "NaN"},
		"the configuration is forbidden b": {"n": "7"},
	} {
		config, err := space.Parse(values)
		if config.String() != want && (!input.IsBad(err) || !strings.HasPrefix(err.Error(), want)) {
			t.Errorf("got %v, %v; want %s", config, err, want)
		}
	}
}

func TestConfigAccessors(t *testing.T) {
	config := mustNew(t, Choice("N", "20"), Integer("big", math.MaxInt64, math.MaxInt64), Real("F", 0, 5),
		Choice(`say "`, "a,b=c"), Real("off", 0, 1).When("N > 20")).Default()
	if config.Int("N") != 20 || config.Float("N") != 20 || config.Int("big") != math.MaxInt64 || config.Int("F") != 2 {
		t.Errorf("wrong numbers from %v", config)
	}
	for _, c := range []Config{config, {}} {
		if c.Active("off") || c.Text("off") != "" || c.Int("off") != 0 || !math.IsNaN(c.Float("off")) {
			t.Errorf("%v has a value for an inactive parameter", c)
		}
	}
	const want = `[{"N":"20","big":9223372036854775807,"F":2.5,"say \"":"a,b=c"},{}]`
	if got, err := json.Marshal([]Config{config, {}}); string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}
