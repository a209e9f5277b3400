package spaces

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestSamplesAreUniformOverTheLegalRegion(t *testing.T) {
	space := mustNew(t, Integer("n", 1, 3), Choice("c", "a", "b"), Real("x", 1e-4, 1).Log(), Forbid(`n == 3 && c == "b"`))
	const draws = 10_000
	rng, counts := rand.New(rand.NewPCG(1, 1)), map[string]int{}
	for range draws {
		config, _ := space.Sample(rng)
		counts[fmt.Sprint(config.Text("n"), config.Text("c"), config.Float("x") < 0.01)]++
	}
	for cell, count := range counts {
		if len(counts) != 10 || math.Abs(float64(count)-draws/10) > 120 {
			t.Errorf("%s was drawn %d times, among %d cells", cell, count, len(counts))
		}
	}
}

func numbered(n int, declare func(name string) Part) (parts []Part) {
	for i := range n {
		parts = append(parts, declare(fmt.Sprint("p", i)))
	}
	return parts
}

// joined repeats a format over the numbers i and i+1.
func joined(n int, format, separator string) string {
	var terms []string
	for i := range n {
		terms = append(terms, fmt.Sprintf(format, i, i+1))
	}
	return strings.Join(terms, separator)
}

func forbidEach(n int, format string) (parts []Part) {
	for clause := range strings.Lines(joined(n, format, "\n")) {
		parts = append(parts, Forbid(clause))
	}
	return parts
}

func every(n int, holds func(name, next string) bool) bool {
	for i := range n {
		if !holds(fmt.Sprint("p", i), fmt.Sprint("p", i+1)) {
			return false
		}
	}
	return true
}

// At least 99.999% of each of these is forbidden.
var narrowSpaces = map[string]struct {
	parts []Part
	legal func(Config) bool
}{
	"a corner": {
		append(numbered(5, func(name string) Part { return Real(name, 0, 1) }), Forbid(joined(5, "p%[1]d > 0.1", " || "))),
		func(c Config) bool { return every(5, func(p, _ string) bool { return c.Float(p) <= 0.1 }) },
	},
	"a band": {
		[]Part{Real("x", 0, 1), Real("y", 0, 1), Forbid("abs(x - y) > 0.000005")},
		func(c Config) bool { return math.Abs(c.Float("x")-c.Float("y")) <= 0.000005 },
	},
	"an exact sum": {
		[]Part{Integer("x", 0, 1e5), Integer("y", 0, 1e5), Forbid("x + y != 77777")},
		func(c Config) bool { return c.Int("x")+c.Int("y") == 77777 },
	},
	"an order": {
		append(numbered(9, func(name string) Part { return Real(name, 0, 1) }), Forbid(joined(8, "p%d >= p%d", " || "))),
		func(c Config) bool { return every(8, func(p, next string) bool { return c.Float(p) < c.Float(next) }) },
	},
	"few categories": {
		append(numbered(9, func(name string) Part { return Choice(name, strings.Split("abcdefgh", "")...) }),
			Forbid(joined(9, `!(p%[1]d in {"g", "h"})`, " || "))),
		func(c Config) bool { return every(9, func(p, _ string) bool { return c.Text(p) >= "g" }) },
	},
	"many pairs": {
		append(numbered(101, func(name string) Part { return Integer(name, 0, 9) }), forbidEach(100, "p%d == p%d || p%[1]d < 2")...),
		func(c Config) bool {
			return every(100, func(p, next string) bool { return c.Int(p) != c.Int(next) && c.Int(p) >= 2 })
		},
	},
	"only the bounds": {
		[]Part{Real("x", 0, 1), Real("y", 0, 1), Real("free", 0, 1), Forbid("x != 0 || y != 1")},
		func(c Config) bool { return c.Float("x") == 0 && c.Float("y") == 1 },
	},
	"multiples": {
		[]Part{Integer("n", 1, 1e9), Forbid("n % 100000 != 0")},
		func(c Config) bool { return c.Int("n")%100_000 == 0 },
	},
}

func TestNearlyForbiddenSpacesAreSampledAndWalked(t *testing.T) {
	for name, test := range narrowSpaces {
		t.Run(name, func(t *testing.T) {
			space, rng := mustNew(t, test.parts...), rand.New(rand.NewPCG(1, 1))
			const draws = 100
			sampled, walked, at := map[string]bool{}, map[string]bool{}, space.Default()
			for range draws {
				sample, err := space.Sample(rng)
				if next, found := space.Neighbour(at, rng); found {
					at = next
				}
				if err != nil || !test.legal(sample) || !test.legal(at) {
					t.Fatalf("sampled %v, walked to %v, %v", sample, at, err)
				}
				sampled[sample.Key()], walked[at.Key()] = true, true
			}
			if len(sampled) < draws*3/4 || len(walked) < draws/3 {
				t.Errorf("of %d, only %d samples and %d steps differ", draws, len(sampled), len(walked))
			}
		})
	}
}

func TestSampleReachesSeparateIslands(t *testing.T) {
	space := mustNew(t, Real("x", 0, 1), Forbid("abs(x - 0.1) > 0.000003 && abs(x - 0.9) > 0.000003"))
	rng, high := rand.New(rand.NewPCG(1, 1)), 0
	for range 100 {
		if config, _ := space.Sample(rng); config.Float("x") > 0.5 {
			high++
		}
	}
	if high < 30 || high > 70 {
		t.Errorf("%d of 100 samples are on the upper island", high)
	}
}

func TestALoneLegalConfigurationIsSampledAndHasNoNeighbour(t *testing.T) {
	space := mustNew(t, Integer("n", 0, 1e12).Default("123456789"), Forbid("!(n in {123456789})"))
	rng := rand.New(rand.NewPCG(1, 1))
	if config, err := space.Sample(rng); config.Int("n") != 123456789 {
		t.Errorf("sampled %v, %v", config, err)
	}
	if config, found := space.Neighbour(space.Default(), rng); found {
		t.Errorf("found the neighbour %v", config)
	}
}

func TestNeighbourChangesOneParameterAndReachesTheBounds(t *testing.T) {
	space := mustNew(t, Real("x", 0, 1), Integer("n", 1, math.MaxInt64).Log(), Ordinal("o", "a", "b", "c"),
		Choice("c", "u", "v"), Choice("fixed", "k"))
	rng, at, seen := rand.New(rand.NewPCG(1, 1)), space.Default(), map[string]bool{}
	for range 3000 {
		next, found := space.Neighbour(at, rng)
		changed := 0
		for name, text := range next.All() {
			if seen[name+"="+text] = true; text != at.Text(name) {
				changed++
			}
		}
		if !found || changed != 1 {
			t.Fatalf("from %v to %v", at, next)
		}
		at = next
	}
	for _, value := range []string{"x=0", "x=1", "n=1", "n=9223372036854775807", "o=a", "o=c", "c=v"} {
		if !seen[value] {
			t.Errorf("never reached %s", value)
		}
	}
}

// largeSpace has n parameters, nearly all conditional, and n/10 forbidden pairs.
func largeSpace(b *testing.B, n int) *Space {
	var parts []Part
	for i := range n / 10 {
		group := fmt.Sprint("group", i)
		parts = append(parts, Choice(group, "off", "on", "auto"), Forbid(fmt.Sprintf("x%d_0 > 0.9 && x%[1]d_1 > 0.9", i)))
		for k := range 9 {
			parts = append(parts, Real(fmt.Sprintf("x%d_%d", i, k), 0.001, 1).Log().When(group+` in {"on", "auto"}`))
		}
	}
	return mustNew(b, parts...)
}

func BenchmarkDecode(b *testing.B) {
	for _, n := range []int{10, 700, 7000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			space := largeSpace(b, n)
			config, _ := space.Sample(rand.New(rand.NewPCG(1, 1)))
			codes := space.Encode(config)
			b.ReportAllocs()
			for b.Loop() {
				space.Decode(codes)
			}
		})
	}
}
