package domain

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func codes() *rapid.Generator[float64] {
	return rapid.OneOf(rapid.Float64Range(-1, 2), rapid.Map(rapid.Uint64(), func(seed uint64) float64 {
		return rand.New(rand.NewPCG(seed, 0)).Float64()
	}))
}

func checkCodec(t *rapid.T, d Domain) {
	a, b := codes().Draw(t, "a"), codes().Draw(t, "b")
	raw := d.Decode(a)
	if code := d.Encode(raw); !(0 <= code && code <= 1) || d.Decode(code) != raw {
		t.Fatalf("%s encodes as %v, which decodes as %s", d.Format(raw), code, d.Format(d.Decode(code)))
	}
	if parsed, err := d.Parse(d.Format(raw)); err != nil || parsed != raw {
		t.Fatalf("%s parses as %s, %v", d.Format(raw), d.Format(parsed), err)
	}
	if a < b && d.Number(raw) > d.Number(d.Decode(b)) {
		t.Fatalf("decoding is not monotonic: %s, then %s", d.Format(raw), d.Format(d.Decode(b)))
	}
}

func TestIntegersSurviveEncodingAndText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		low := rapid.Int64().Draw(t, "low")
		high := rapid.Int64Min(low).Draw(t, "high")
		d := NewIntegers(low, high, low > 0 && rapid.Bool().Draw(t, "log"))
		if d.Decode(0) != low || d.Decode(1) != high || d.Decode(d.Encode(low)) != low || d.Decode(d.Encode(high)) != high {
			t.Fatal("a bound is out of reach")
		}
		checkCodec(t, d)
	})
}

func TestEveryIntegerOfAModerateRangeIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const width = 1 << 40
		low := rapid.Int64Max(math.MaxInt64-width).Draw(t, "low")
		d := NewIntegers(low, low+width, low > 0 && rapid.Bool().Draw(t, "log"))
		if n := low + rapid.Int64Range(0, width).Draw(t, "offset"); d.Decode(d.Encode(n)) != n {
			t.Fatalf("%d comes back as %d", n, d.Decode(d.Encode(n)))
		}
	})
}

func TestRealsSurviveEncodingAndText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limit := rapid.SampledFrom([]float64{1, 1e6, math.MaxFloat64}).Draw(t, "limit")
		low := rapid.Float64Range(-limit, limit).Draw(t, "low") + 0
		high := rapid.Float64Range(low, limit).Draw(t, "high") + 0
		style := Style{Places: rapid.IntRange(0, 15).Draw(t, "places"), Python: rapid.Bool().Draw(t, "python")}
		d := NewReals(low, high, low > 0 && rapid.Bool().Draw(t, "log"), style)
		if d.Number(d.Decode(0)) != low || d.Number(d.Decode(1)) != high {
			t.Fatal("a bound is out of reach")
		}
		checkCodec(t, d)
	})
}

func TestRealsHaveReadableDigits(t *testing.T) {
	for _, test := range []struct {
		domain *Reals
		code   float64
		want   string
	}{
		{NewReals(0, 1, false, Style{}), 1. / 3, "0.333333"},
		{NewReals(0.1, 1.1, false, Style{}), 1. / 3, "0.433333"},
		{NewReals(1000, 1001, false, Style{}), 1. / 3, "1000.333333"},
		{NewReals(0, 1e9, false, Style{}), 1. / 3, "333333000"},
		{NewReals(-0.3, 0.1, false, Style{}), 0.75, "0"},
		{NewReals(-1, 1, false, Style{}), 0.5 - 1e-9, "0"},
		{NewReals(1e-6, 1, true, Style{}), 0.25, "0.0000316228"},
		{NewReals(1e-6, 1, true, Style{Python: true}), 0.25, "3.16228e-05"},
		{NewReals(1e-60, 1, true, Style{}), 0.125, "3.16228e-53"},
		{NewReals(0, 2, false, Style{Python: true}), 0.5, "1.0"},
		{NewReals(0, 1, false, Style{Places: 2}), 1. / 3, "0.33"},
		{NewReals(1e-12, 1, true, Style{Places: 15}), 0, "0.000000000001"},
	} {
		if got := test.domain.Format(test.domain.Decode(test.code)); got != test.want {
			t.Errorf("%+v at %v is %s, want %s", *test.domain, test.code, got, test.want)
		}
	}
}

func TestRoundAgreesWithDecimalText(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		places := rng.IntN(60)
		x := rng.NormFloat64() * math.Pow10(5-places)
		want, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', places, 64), 64)
		if got := Round(x, places); got != want {
			t.Fatalf("Round(%v, %d) = %v, want %v", x, places, got, want)
		}
	}
}

func TestParseInteger(t *testing.T) {
	for text, want := range map[string]int64{
		"1e2": 100, "+7": 7, "100.0": 100, "9007199254740993.0": 1<<53 + 1, "-9.223372036854775808e18": math.MinInt64, "0e999999999": 0,
	} {
		if got, err := ParseInteger(text); got != want || err != nil {
			t.Errorf("ParseInteger(%q) = %d, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1.5", "9223372036854775808", "1e999999999", "0x10", "1_000", "inf", "9007199254740992.5"} {
		if got, err := ParseInteger(text); err == nil {
			t.Errorf("ParseInteger(%q) = %d, want an error", text, got)
		}
	}
}

func TestLabelsAcceptOnlyUnambiguousSpellings(t *testing.T) {
	labels, err := NewLabels([]string{"1", "1.0", "2.50", "Fast", "on", "ON"}, false)
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]int64{"1": 0, "1.0": 1, "2.5": 2, "fast": 3, "ON": 5, "1.00": -1, "On": -1, "slow": -1} {
		got, err := labels.Parse(text)
		if err != nil {
			got = -1
		}
		if got != want {
			t.Errorf("Parse(%q) = %d, want %d", text, got, want)
		}
	}
}

func TestRealsWithFewPlacesCanBeListed(t *testing.T) {
	d := NewReals(-0.1, 0.3, false, Style{Places: 1})
	var got []string
	if !d.Each(func(raw int64) bool { got = append(got, d.Format(raw)); return true }) ||
		!slices.Equal(got, []string{"-0.1", "0", "0.1", "0.2", "0.3"}) {
		t.Errorf("listed %v", got)
	}
}
