package problems

import (
	"fmt"
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

// taillardRand is the generator of Taillard (1993). The instances of every
// problem come from it, so that they stay the same for ever.
type taillardRand int64

const taillardModulus = 1<<31 - 1

// newTaillardRand scrambles a seed, because the generator's first numbers
// follow a small seed closely.
func newTaillardRand(seed int64, sizes ...int) *taillardRand {
	mixed := uint64(seed)
	for _, size := range sizes {
		mixed = (mixed + uint64(size)) * 0x9e3779b97f4a7c15
		mixed ^= mixed >> 32
	}
	return new(taillardRand(1 + mixed%(taillardModulus-1)))
}

// below returns a whole number in [0, n).
func (r *taillardRand) below(n int) int64 {
	*r = *r * 16807 % taillardModulus
	return int64(*r) * int64(n) / taillardModulus
}

// GenerateFlowshop returns a flowshop with times uniform from 1 to 99.
func GenerateFlowshop(jobs, machines int, seed int64) (*Flowshop, error) {
	if jobs < 1 || jobs > algebra.MaxItems || machines < 1 || machines > MaxMachines {
		return nil, fmt.Errorf("a flowshop needs 1 to %d jobs and 1 to %d machines", algebra.MaxItems, MaxMachines)
	}
	return taillardFlowshop(jobs, machines, newTaillardRand(seed, jobs, machines))
}

func taillardFlowshop(jobs, machines int, r *taillardRand) (*Flowshop, error) {
	byMachine := matrix(machines, jobs, func(_, _ int) int64 { return 1 + r.below(99) })
	return NewFlowshop(matrix(jobs, machines, func(job, machine int) int64 { return byMachine[machine][job] }))
}

// GenerateOrdering returns a normalised matrix like the input-output tables of
// an economy: rows and columns differ in scale, and a few entries are far
// larger than the rest.
func GenerateOrdering(n int, seed int64) (*Ordering, error) {
	const largest = 1 << 12 // as a file can hold
	if n < 1 || n > largest {
		return nil, fmt.Errorf("a generated ordering problem needs 1 to %d items", largest)
	}
	r := newTaillardRand(seed, n)
	scales := matrix(2, n, func(_, _ int) int64 { return 20 + r.below(81) })
	flows := matrix(n, n, func(a, b int) int64 {
		u := r.below(100)
		return scales[0][a] * scales[1][b] * u * u * u * u / 1e8
	})
	return NewOrdering(matrix(n, n, func(a, b int) int64 { return max(flows[a][b]-flows[b][a], 0) }))
}

// GenerateLandscape returns an NK landscape in which sub-function i reads bit i
// and k random others. Its values are uniform in [0, 1), with four decimals.
func GenerateLandscape(n, k int, seed int64) (*Landscape, error) {
	if n < 1 || n > MaxBits || k < 0 || k >= min(n, MaxWidth) || n > maxNumbers>>(k+1) {
		return nil, fmt.Errorf("a landscape needs 1 to %d bits, K below that and below %d, and at most %d values", MaxBits, MaxWidth, maxNumbers)
	}
	r := newTaillardRand(seed, n, k)
	subfunctions := make([]Subfunction, n)
	for i := range subfunctions {
		s := Subfunction{Bits: []int{i}, Values: make([]float64, 2<<k)}
		for len(s.Bits) <= k {
			if bit := int(r.below(n)); !slices.Contains(s.Bits, bit) {
				s.Bits = append(s.Bits, bit)
			}
		}
		for pattern := range s.Values {
			s.Values[pattern] = float64(r.below(10_000)) / 10_000
		}
		subfunctions[i] = s
	}
	return NewLandscape(n, subfunctions)
}

// GenerateQAP returns an assignment of facilities to random places in a square.
// The first matrix has the places' distances, and the second the flows between
// the facilities, of which half are 0 and a few are large.
func GenerateQAP(n int, seed int64) (*QAP, error) {
	const largest = 1 << 11
	if n < 1 || n > largest {
		return nil, fmt.Errorf("a generated assignment problem needs 1 to %d items", largest)
	}
	r := newTaillardRand(seed, n)
	places := r.points(n, 100)
	draws := matrix(n, n, func(_, _ int) int64 { return max(r.below(200)-100, 0) })
	return NewQAP(
		matrix(n, n, func(i, j int) int64 { return int64(euclidean(places[i], places[j])) }),
		matrix(n, n, func(a, b int) int64 {
			if u := draws[max(a, b)][min(a, b)]; a != b {
				return (u*u + 99) / 100
			}
			return 0
		}))
}

const squareSide = 10_000

// GenerateTSP returns cities uniform in a square of side 10,000, with TSPLIB's
// rounded Euclidean distances.
func GenerateTSP(n int, seed int64) (*TSP, error) {
	if n < 1 || n > algebra.MaxItems {
		return nil, fmt.Errorf("a tour needs 1 to %d cities", algebra.MaxItems)
	}
	return newMetricTSP(newTaillardRand(seed, n).points(n, squareSide), plane)
}

// GenerateATSP returns the cities of GenerateTSP, with each way between two of
// them made longer by a random amount of up to a half.
func GenerateATSP(n int, seed int64) (*TSP, error) {
	if n < 1 || n > mostTabulated {
		return nil, fmt.Errorf("a generated asymmetric tour needs 1 to %d cities", mostTabulated)
	}
	r := newTaillardRand(seed, n)
	cities := r.points(n, squareSide)
	return NewTSP(matrix(n, n, func(a, b int) int64 { return int64(euclidean(cities[a], cities[b])) * (100 + r.below(51)) / 100 }))
}

func (r *taillardRand) points(n, side int) []point {
	points := make([]point, n)
	for i := range points {
		points[i] = point{float64(r.below(side)), float64(r.below(side))}
	}
	return points
}
