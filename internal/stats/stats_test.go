package stats_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/internal/stats"
)

// The reference values are from R 4.2.2: wilcox.test, binom.test, t.test,
// p.adjust and friedman.test.

func near(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !scalar.EqualWithinRel(got, want, tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// series returns f(1) to f(n).
func series(n int, f func(i int) int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(f(i + 1))
	}
	return values
}

func smallWholeNumbers(fewest, most int) *rapid.Generator[[]float64] {
	return rapid.SliceOfN(rapid.Map(rapid.IntRange(-4, 4), func(i int) float64 { return float64(i) }), fewest, most)
}

// countedRanks ranks by definition, independently of stats.Ranks.
func countedRanks(values []float64) []float64 {
	ranks := slices.Repeat([]float64{0.5}, len(values))
	for i, value := range values {
		for _, other := range values {
			if other < value {
				ranks[i]++
			} else if other == value {
				ranks[i] += 0.5
			}
		}
	}
	return ranks
}

func TestWilcoxonAgreesWithR(t *testing.T) {
	for name, c := range map[string]struct {
		differences     []float64
		want, tolerance float64
	}{
		"small":            {[]float64{0.952, -0.147, 1.022, 0.43, 0.62, 0.59, 0.49, -0.08, 0.01}, 0.0390625, 1e-12},
		"exact for 60":     {series(60, func(i int) int { return i * []int{-1, 1, 1}[i%3] }), 0.0355631737847665, 1e-12},
		"large with ties":  {series(500, func(i int) int { return i*37%41 - 18 }), 0.000192393982244021, 1e-9},
		"large, all tied":  {series(300, func(i int) int { return 1 - 2*(i/171) }), 0.0241819824732628, 0.01},
		"all one way":      {series(60, func(i int) int { return i }), 0x1p-59, 1e-12},
		"nothing":          {nil, 1, 0},
		"only zeros":       {[]float64{0, 0, math.NaN()}, 1, 0},
		"infinite is most": {[]float64{math.Inf(-1), 1, 2, 3, 4}, 0.625, 0},
	} {
		near(t, name, wilcoxon(c.differences), c.want, c.tolerance)
	}
}

func TestWilcoxonAgreesWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		differences := smallWholeNumbers(0, 12).Draw(t, "differences")
		var magnitudes, signs []float64
		for _, d := range differences {
			if d != 0 {
				magnitudes, signs = append(magnitudes, math.Abs(d)), append(signs, math.Copysign(1, d))
			}
		}
		ranks := countedRanks(magnitudes)
		distance := func(flips int) (sum float64) {
			for i, rank := range ranks {
				sum += rank * signs[i] * float64(1-2*(flips>>i&1))
			}
			return math.Abs(sum)
		}
		asFar := 0.0
		for flips := range 1 << len(ranks) {
			if distance(flips) >= distance(0) {
				asFar++
			}
		}
		near(t, "p", wilcoxon(differences), math.Ldexp(asFar, -len(ranks)), 1e-12)
	})
}

func TestMeanInterval(t *testing.T) {
	for _, scale := range []float64{1, 1e300, 1e-300} {
		values := []float64{1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30}
		for i := range values {
			values[i] *= scale
		}
		mean, low, high := stats.MeanInterval(values, 0.9)
		near(t, "mean", mean/scale, 15.9/9, 1e-12)
		near(t, "low", low/scale, 1.32310609549203, 1e-9)
		near(t, "high", high/scale, 2.21022723784130, 1e-9)
	}
	if mean, low, high := stats.MeanInterval([]float64{3}, 0.95); mean != 3 || !math.IsInf(low, -1) || !math.IsInf(high, 1) {
		t.Errorf("one value gives %v in [%v, %v]", mean, low, high)
	}
	if mean, low, high := stats.MeanInterval([]float64{0, 0}, 0.95); mean != 0 || low != 0 || high != 0 {
		t.Errorf("zeros give %v in [%v, %v]", mean, low, high)
	}
}

func TestHolmAgreesWithR(t *testing.T) {
	got := stats.Holm([]float64{0.01, 0.04, 0.03, 0.005, 0.6, 0.03})
	for i, want := range []float64{0.05, 0.12, 0.12, 0.03, 0.6, 0.12} {
		near(t, "adjusted p", got[i], want, 1e-12)
	}
	if got := stats.Holm([]float64{0.7, 0.9}); !slices.Equal(got, []float64{1, 1}) {
		t.Errorf("large p-values become %v", got)
	}
}

func TestAverageRanks(t *testing.T) {
	got := stats.AverageRanks([][]float64{{5, 5, math.Inf(1)}, {3, -1, 2}})
	if want := []float64{2.25, 1.25, 2.5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFriedmanAgreesWithR(t *testing.T) {
	var blocks [][]float64
	for i := 1; i <= 40; i++ {
		blocks = append(blocks, series(6, func(j int) int { return (i*j*7+i*i)%11 + j/3 }))
	}
	statistic, p, exact := stats.Friedman(blocks)
	near(t, "statistic", statistic, 4.25912137006701, 1e-12)
	near(t, "p", p, 0.512743417576063, 1e-9)
	if exact {
		t.Error("40 blocks of 6 are said to be counted exactly")
	}
}

func TestFriedmanAgreesWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		columns := rapid.IntRange(1, 4).Draw(t, "columns")
		blocks := rapid.SliceOfN(smallWholeNumbers(columns, columns), 1, 7-columns).Draw(t, "blocks")
		orders := combin.Permutations(columns, columns)
		// Each choice picks one order per block; the first leaves all as they are.
		choices := combin.Cartesian(slices.Repeat([]int{len(orders)}, len(blocks)))
		spread := func(choice []int) (sum float64) {
			for column := range columns {
				total := 0.0
				for b, block := range blocks {
					total += countedRanks(block)[orders[choice[b]][column]]
				}
				sum += total * total
			}
			return sum
		}
		observed, asFar := spread(choices[0]), 0.0
		for _, choice := range choices {
			if spread(choice) >= observed {
				asFar++
			}
		}
		_, p, exact := stats.Friedman(blocks)
		if !exact {
			t.Fatal("not exact")
		}
		near(t, "p", p, asFar/float64(len(choices)), 1e-9)
	})
}

func wilcoxon(differences []float64) float64 {
	p, _ := stats.Wilcoxon(differences)
	return p
}
