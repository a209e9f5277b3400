package spaces

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// A toy is a small space with its meaning spelt out in Go. Parameter i takes 0
// to 2, and is active if its parent, declared later, is at least a threshold.
type toy struct {
	parents, thresholds []int
	forbidden           [][4]int // two parameters and their values
}

func drawToy(t *rapid.T) (toy toy, parts []Part) {
	n := rapid.IntRange(1, 5).Draw(t, "n")
	for i := range n {
		name := fmt.Sprint("p", i)
		part := rapid.SampledFrom([]Part{Integer(name, 0, 2), Choice(name, "0", "1", "2"), Ordinal(name, "0", "1", "2")}).Draw(t, "kind")
		parent, threshold := rapid.IntRange(i+1, n).Draw(t, "parent"), rapid.IntRange(0, 2).Draw(t, "threshold")
		if parent < n {
			part = part.When(fmt.Sprintf("p%d >= %d", parent, threshold))
		}
		toy.parents, toy.thresholds, parts = append(toy.parents, parent), append(toy.thresholds, threshold), append(parts, part)
	}
	for range rapid.IntRange(0, 6).Draw(t, "clauses") {
		parameter := rapid.IntRange(0, n-1)
		// Leaving 0 allowed keeps the space from being empty.
		c := [4]int{parameter.Draw(t, "a"), rapid.IntRange(1, 2).Draw(t, "x"), parameter.Draw(t, "b"), rapid.IntRange(0, 2).Draw(t, "y")}
		toy.forbidden, parts = append(toy.forbidden, c), append(parts, Forbid(fmt.Sprintf("p%d == %d && p%d == %d", c[0], c[1], c[2], c[3])))
	}
	return toy, parts
}

func (toy toy) legal() map[string]bool {
	n, legal := len(toy.parents), map[string]bool{}
	for number := range int(math.Pow(3, float64(n))) {
		values, texts := make([]int, n), map[string]string{}
		for i := n - 1; i >= 0; i, number = i-1, number/3 {
			if values[i] = -1; toy.parents[i] == n || values[toy.parents[i]] >= toy.thresholds[i] {
				values[i], texts[fmt.Sprint("p", i)] = number%3, fmt.Sprint(number%3)
			}
		}
		if !slices.ContainsFunc(toy.forbidden, func(c [4]int) bool { return values[c[0]] == c[1] && values[c[2]] == c[3] }) {
			legal[fmt.Sprint(texts)] = true
		}
	}
	return legal
}

func TestSmallSpacesAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		toy, parts := drawToy(t)
		space, err := New(parts...)
		if err != nil {
			t.Fatal(err)
		}
		want, got, keys := toy.legal(), map[string]bool{}, map[string]bool{}
		configs, _ := space.Enumerate(len(want))
		for _, config := range configs {
			got[fmt.Sprint(config.Values())], keys[config.Key()] = true, true
			if decoded, _ := space.Decode(space.Encode(config)); decoded.Key() != config.Key() {
				t.Fatalf("%v is decoded as %v", config, decoded)
			}
		}
		if !maps.Equal(got, want) || len(keys) != len(want) || len(configs) != len(want) {
			t.Fatalf("enumerated %v with %d keys, want %v", configs, len(keys), want)
		}
		if _, complete := space.Enumerate(len(want) - 1); complete {
			t.Fatal("the limit was exceeded")
		}
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		sample, _ := space.Sample(rng)
		neighbour, found := space.Neighbour(sample, rng)
		if !keys[space.Default().Key()] || !keys[sample.Key()] || found && !keys[neighbour.Key()] {
			t.Fatalf("one of %v, %v and %v is illegal", space.Default(), sample, neighbour)
		}
	})
}

func TestEnumerate(t *testing.T) {
	sparse := append(numbered(20, func(name string) Part { return Integer(name, 0, 9) }), forbidEach(19, "p%d != p%d")...)
	for name, test := range map[string]struct {
		parts []Part
		want  int // 0 if it cannot be listed
	}{
		"ten among 10^20":      {sparse, 10},
		"the top of int64":     {[]Part{Integer("n", math.MaxInt64-2, math.MaxInt64)}, 3},
		"the whole of int64":   {[]Part{Integer("n", math.MinInt64, math.MaxInt64)}, 0},
		"a real":               {[]Part{Choice("c", "a", "b"), Real("x", 0, 1).When(`c == "b"`)}, 0},
		"a real with no width": {[]Part{Choice("c", "a", "b"), Real("x", 1, 1)}, 2},
	} {
		if configs, complete := mustNew(t, test.parts...).Enumerate(1000); len(configs) != test.want || complete != (test.want > 0) {
			t.Errorf("%s: %d configurations, complete: %v", name, len(configs), complete)
		}
	}
}
