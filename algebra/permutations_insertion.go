package algebra

import "math/bits"

// inserter is ⊙ for the generating set of insertions. A shortest way to sort a
// permutation leaves a longest increasing subsequence alone, and inserts each
// other item into it.
type inserter struct {
	longest int      // the length of such a subsequence
	ending  []uint16 // for each item, that of the longest one that ends with it
	tops    []uint64 // the set of the top items of the piles, in patience sorting

	// For shorten. An item's pile is its length in ending.
	top, beneath, left []uint16 // of each pile; of each item in its own pile, and in the one before
	roles              []role
	staying, sorted    []uint16

	// For lengthen.
	mirrored         Permutation
	starting         []uint16 // as ending, by mirrored item
	counts, critical []uint16
	after, places    []uint16
}

// role is what shorten does with an item.
type role uint8

const (
	moves  role = iota // to its place in the subsequence
	stays              // out of place
	anchor             // is in the subsequence already
)

func newInserter(n int) *inserter {
	list := func() []uint16 { return make([]uint16, n+1) }
	return &inserter{
		ending: list(), tops: make([]uint64, n/64+1),
		top: list(), beneath: list(), left: list(), roles: make([]role, n+1), staying: list(), sorted: list(),
		mirrored: Identity(n), starting: list(), counts: list(), critical: list(), after: list(), places: list(),
	}
}

// weight returns n minus the length of a longest increasing subsequence.
func (s *inserter) weight(x Permutation) int {
	s.longest = s.patienceSort(s.ending, x)
	return len(x) - s.longest
}

// patienceSort puts each item on the first pile whose top is greater. It sets
// piles[item], counting from 1, and returns the number of piles.
func (s *inserter) patienceSort(piles []uint16, x Permutation) int {
	tops, count, lastTop := s.tops, uint16(0), -1
	clear(tops)
	for _, item := range x {
		if int(item) > lastTop {
			count++
			piles[item], lastTop = count, int(item)
		} else {
			w := int(item >> 6)
			greater := tops[w] >> (item & 63) << (item & 63)
			for greater == 0 {
				w++
				greater = tops[w]
			}
			covered := w<<6 + bits.TrailingZeros64(greater)
			tops[w] ^= greater & -greater
			piles[item] = piles[covered]
			lastTop += (int(item) - lastTop) & (less(covered, lastTop) - 1)
		}
		tops[item>>6] |= 1 << (item & 63)
	}
	return int(count)
}

// shorten follows a random insertion sort until k items are out of place.
func (s *inserter) shorten(x Permutation, k int, rng *Rand) {
	clear(s.roles)
	s.drawAnchors(x, rng)
	others := s.without(s.staying, x, anchor)
	for i := range k {
		j := i + rng.IntN(len(others)-i)
		s.roles[others[j]], others[j] = stays, others[i]
	}
	sorted, count := s.sorted, 0
	for item, r := range s.roles {
		sorted[count] = uint16(item)
		count += differs(r, stays)
	}
	s.interleave(x, append(s.without(s.staying, x, moves), uint16(len(x))), sorted[:count], rng)
}

// drawAnchors marks a random longest increasing subsequence, from its end: each
// item is uniform among those that can come before the last one chosen. The
// item n, which follows all others, is marked too.
func (s *inserter) drawAnchors(x Permutation, rng *Rand) {
	n, top, beneath, left := uint16(len(x)), s.top[:s.longest+1], s.beneath, s.left
	for pile := range top {
		top[pile] = n
	}
	for _, item := range x {
		pile := s.ending[item]
		left[item], beneath[item], top[pile] = top[pile-1], top[pile], item
	}
	left[n], s.roles[n] = top[s.longest], anchor
	for last := n; left[last] != n; s.roles[last] = anchor {
		chosen, seen := left[last], 1
		for item := beneath[chosen]; item < last; item = beneath[item] {
			if seen++; rng.IntN(seen) == 0 {
				chosen = item
			}
		}
		last = chosen
	}
}

// without lists in z the items of x that have another role.
func (s *inserter) without(z []uint16, x Permutation, r role) []uint16 {
	count := 0
	for _, item := range x {
		z[count] = item
		count += differs(s.roles[item], r)
	}
	return z[:count]
}

// differs returns 1 or 0, without a branch.
func differs(a, b role) int { return int(-uint32(a^b) >> 31) }

// interleave merges two lists that have the anchors in common, uniformly at
// random between one anchor and the next.
func (s *inserter) interleave(z Permutation, staying, sorted []uint16, rng *Rand) {
	for len(staying) > 1 {
		a := 0
		for s.roles[staying[a]] != anchor {
			a++
		}
		if a == 0 { // the sorted list has this stretch as it is
			for ; len(staying) > 1 && s.roles[staying[0]] == anchor; sorted, z = sorted[1:], z[1:] {
				z[0] = sorted[0]
				staying = staying[1-differs(s.roles[sorted[0]], anchor):]
			}
			continue
		}
		b := 0
		for sorted[b] != staying[a] {
			b++
		}
		for ; a > 0; z = z[1:] {
			if rng.IntN(a+b) < a {
				z[0], staying, a = staying[0], staying[1:], a-1
			} else {
				z[0], sorted, b = sorted[0], sorted[1:], b-1
			}
		}
	}
	copy(z, sorted)
}
