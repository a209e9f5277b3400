package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// mostExactPairs bounds the exact test, whose time grows with the cube.
const mostExactPairs = 200

// Wilcoxon returns the two-sided p-value of the signed-rank test that paired
// differences are symmetric about zero, and the sum of their signed ranks.
//
// Zeros are dropped, and so is NaN, the difference of two failures; with
// nothing left p is 1. Equal magnitudes share their mean rank. Up to 200
// differences p is exact given those ranks; beyond, it is the normal
// approximation, corrected for ties and continuity.
func Wilcoxon(differences []float64) (p, signedRanks float64) {
	differences = slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 || math.IsNaN(d) })
	// Doubled ranks are whole numbers even with ties, so they can be counted.
	ranks := Map(Ranks(Map(differences, math.Abs)), func(rank float64) int { return int(2 * rank) })
	above, below := 0, 0
	for i, rank := range ranks {
		if differences[i] > 0 {
			above += rank
		} else {
			below += rank
		}
	}
	tail := exactTail
	if len(ranks) > mostExactPairs {
		tail = normalTail
	}
	return min(1, 2*tail(ranks, min(above, below))), float64(above-below) / 2
}

// exactTail is the chance that a random subset of ranks sums to at most limit.
func exactTail(ranks []int, limit int) float64 {
	subsets := make([]float64, limit+1) // by their sum
	subsets[0] = 1
	for _, rank := range ranks {
		for sum := limit; sum >= rank; sum-- {
			subsets[sum] += subsets[sum-rank]
		}
	}
	return math.Ldexp(floats.Sum(subsets), -len(ranks))
}

// normalTail approximates exactTail. Sums move in steps of the ranks' common
// divisor, which is large when all magnitudes are equal, so the continuity
// correction is half of that step, and at least the usual half rank.
func normalTail(ranks []int, limit int) float64 {
	var mean, variance float64
	step := 0
	for _, rank := range ranks {
		half := float64(rank) / 2
		mean, variance, step = mean+half, variance+half*half, gcd(step, rank)
	}
	sums := distuv.Normal{Mu: mean, Sigma: math.Sqrt(variance)}
	return sums.CDF(float64(limit) + float64(max(step, 2))/2)
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
