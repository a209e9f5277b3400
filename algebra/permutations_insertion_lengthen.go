package algebra

// lengthen makes insertions that each raise the weight, for as long as there is
// one. There may be none below the diameter: 2 1 4 3 has weight 2, and no
// insertion turns it into 4 3 2 1.
func (s *inserter) lengthen(x Permutation, steps int, rng *Rand) {
	for s.raise(x, rng) {
		if steps--; steps == 0 {
			return
		}
		s.weight(x)
	}
}

// raise takes a random item that is in every longest increasing subsequence to
// a random place at which it is in none so long. It reports whether it could.
func (s *inserter) raise(x Permutation, rng *Rand) bool {
	for critical := s.findCritical(x); len(critical) > 0; critical = critical[1:] {
		pick := rng.IntN(len(critical))
		from := int(critical[pick])
		critical[pick] = critical[0]
		if places := s.findPlaces(x, x[from]); len(places) > 0 {
			item, to := x[from], int(places[rng.IntN(len(places))])
			if to > from {
				to--
				copy(x[from:to], x[from+1:])
			} else {
				copy(x[to+1:], x[to:from])
			}
			x[to] = item
			return true
		}
	}
	return false
}

// findCritical returns the positions of the items that every longest increasing
// subsequence holds: those that are in one, and alone in their pile in that.
func (s *inserter) findCritical(x Permutation) []uint16 {
	last := len(x) - 1
	for i, item := range x {
		s.mirrored[last-i] = uint16(last) - item
	}
	s.patienceSort(s.starting, s.mirrored)
	clear(s.counts)
	useful, count := s.places, 0
	for i, item := range x {
		isUseful := less(s.longest, int(s.ending[item]+s.starting[last-int(item)]))
		s.counts[s.ending[item]] += uint16(isUseful)
		useful[count] = uint16(i)
		count += isUseful
	}
	useful, count = useful[:count], 0
	for _, i := range useful {
		s.critical[count] = i
		count += less(int(s.counts[s.ending[x[i]]]), 2)
	}
	return s.critical[:count]
}

// findPlaces returns the positions before which the item would be in shorter
// increasing subsequences only.
func (s *inserter) findPlaces(x Permutation, item uint16) []uint16 {
	last, after, longest := len(x)-1, s.after, 0
	for i := last; i >= 0; i-- { // after[i] is the longest in x[i:] that can follow the item
		longest = max(longest, int(s.starting[last-int(x[i])])&-less(int(item), int(x[i])))
		after[i] = uint16(longest)
	}
	before, count := 0, 0
	for i, other := range x {
		s.places[count] = uint16(i)
		count += less(before+1+int(after[i]), s.longest)
		before = max(before, int(s.ending[other])&-less(int(other), int(item)))
	}
	s.places[count] = uint16(len(x))
	return s.places[:count+less(before+1, s.longest)]
}

// less returns 1 if a < b and 0 otherwise, without a branch.
func less(a, b int) int { return int(uint64(a-b) >> 63) }
