package aea

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

// RKDE is differential evolution on random keys, one for each item. With k = 1
// a solution lists the items by increasing key; with k = −1 it is the inverse,
// which gives the rank of each key.
func RKDE(ctx context.Context, p Problem[algebra.Permutation], de DE, k int, s Settings) (Result[algebra.Permutation], error) {
	space, c, err := randomKeys(p, k)
	if err != nil {
		return Result[algebra.Permutation]{}, err
	}
	return minimise(ctx, p, c, newEvolution(de, space), s)
}

// RKPSO is particle swarm optimisation on the random keys of [RKDE].
func RKPSO(ctx context.Context, p Problem[algebra.Permutation], pso PSO, k int, s Settings) (Result[algebra.Permutation], error) {
	space, c, err := randomKeys(p, k)
	if err != nil {
		return Result[algebra.Permutation]{}, err
	}
	return minimise(ctx, p, c, newSwarm(pso, space.motion()), s)
}

type keys = vector[algebra.Permutation]

func randomKeys(p Problem[algebra.Permutation], k int) (space *vectors[algebra.Permutation], c coding[*keys, algebra.Permutation], err error) {
	n := p.Size()
	if k != 1 && k != -1 || n < 1 || n > algebra.MaxItems {
		return nil, c, fmt.Errorf("aea: random keys need k = ±1 and 1 to %d items, not k = %d and %d items", algebra.MaxItems, k, n)
	}
	space, s := &vectors[algebra.Permutation]{dimension: n, solutions: &algebra.Permutations{N: n}}, newKeySorter(n, k)
	c = space.coding(p, s.decode)
	c.encode = s.encode
	return space, c, nil
}

// keySorter decodes in about linear time, by finishing with insertions an order
// that is nearly right: that of a vector nearby, or else one dealt into buckets.
type keySorter struct {
	inverse      bool
	order, dealt algebra.Permutation
	sorted       []float64 // the keys, in the order being mended
	bucket       []uint16  // of each item
	starts       []uint16  // of each bucket
}

func newKeySorter(n, k int) *keySorter {
	return &keySorter{k < 0, algebra.Identity(n), algebra.Identity(n), make([]float64, n), make([]uint16, n), make([]uint16, 4*n+1)}
}

func (s *keySorter) decode(x, near *keys) {
	if near != nil {
		s.convert(s.order, near.solution)
	}
	if s.gather(x.at) > len(x.at)/8 {
		s.deal(x.at)
	}
	if !s.insert() {
		slices.SortFunc(s.order, func(a, b uint16) int { return cmp.Or(cmp.Compare(x.at[a], x.at[b]), cmp.Compare(a, b)) })
	}
	s.convert(x.solution, s.order)
}

// encode spreads the keys evenly over [−1, 1].
func (s *keySorter) encode(z []*keys, x []algebra.Permutation) {
	copy(z[0].solution, x[0])
	s.convert(s.order, x[0])
	for rank, item := range s.order {
		z[0].at[item] = float64(2*rank+1)/float64(len(s.order)) - 1
	}
}

// convert turns a solution into the items by increasing key, or back.
func (s *keySorter) convert(z, x algebra.Permutation) {
	if !s.inverse {
		copy(z, x)
		return
	}
	for i, item := range x {
		z[item] = uint16(i)
	}
}

// gather lines the keys up in the present order, and counts where they fall.
func (s *keySorter) gather(keys []float64) (descents int) {
	sorted, previous := s.sorted[:len(s.order)], keys[s.order[0]]
	for i, item := range s.order {
		key := keys[item]
		descents += int(math.Float64bits(key-previous) >> 63)
		sorted[i], previous = key, key
	}
	return descents
}

// deal is a stable counting sort into equal buckets between the extreme keys.
func (s *keySorter) deal(keys []float64) {
	low, high := keys[0], keys[0]
	for _, key := range keys {
		if key < low {
			low = key
		}
		if key > high {
			high = key
		}
	}
	starts, bucket, last := s.starts, s.bucket[:len(keys)], uint(len(s.starts)-2)
	width := float64(last) / (high - low)
	clear(starts)
	for item, key := range keys {
		b := min(uint(int((key-low)*width)), last) // in range even if keys have overflowed
		bucket[item] = uint16(b)
		starts[b+1]++
	}
	var before uint16
	for b, count := range starts {
		before += count
		starts[b] = before
	}
	dealt, sorted := s.dealt, s.sorted
	for _, item := range s.order {
		at := &starts[bucket[item]]
		dealt[*at], sorted[*at] = item, keys[item]
		*at++
	}
	s.order, s.dealt = dealt, s.order
}

// insert sorts by insertion, equal keys by item. It gives up, leaving some
// order, when that would be slower than a general sort.
func (s *keySorter) insert() bool {
	order, sorted := s.order, s.sorted[:len(s.order)]
	moves := 16 * len(order)
	for i := 1; i < len(order); i++ {
		key := sorted[i]
		if key > sorted[i-1] {
			continue
		}
		item, j := order[i], i
		for ; j > 0 && (sorted[j-1] > key || sorted[j-1] == key && order[j-1] > item); j-- {
			order[j], sorted[j] = order[j-1], sorted[j-1]
		}
		order[j], sorted[j] = item, key
		if moves -= i - j; moves < 0 {
			return false
		}
	}
	return true
}
