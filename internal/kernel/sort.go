package kernel

import (
	"math/bits"
	"slices"
	"unsafe"
)

// Job asks for a number of steps of a random bubble sort. A step swaps two
// neighbours chosen uniformly among those that are out of order.
type Job struct {
	Items []uint16
	Swaps int // at most the weight of Items
}

// Sorter runs random bubble sorts on permutations of one length.
//
// It sorts a block of them at once: one random position is drawn for all lanes,
// and a lane that has no inversion there, or no swap left to make, ignores the
// draw. So each lane still picks uniformly among its own inversions.
type Sorter struct {
	block   *block
	ordered []Job
	open    []uint16
	stream  Stream
}

// NewSorter returns a sorter for permutations of n items.
func NewSorter(n int) *Sorter { return &Sorter{block: newBlock(n), open: make([]uint16, n+1)} }

// Sort does the jobs.
func (s *Sorter) Sort(jobs []Job, stream Stream) {
	s.stream = stream
	s.order(jobs)
	if len(s.open)-1 <= mostNarrow {
		sortBlocks[uint8](s)
	} else {
		sortBlocks[uint16](s)
	}
}

// order lists the jobs from long to short, roughly, since a block takes as long
// as its slowest lane.
func (s *Sorter) order(jobs []Job) {
	class := func(job Job) int { return bits.LeadingZeros32(uint32(job.Swaps)) }
	var starts [34]int32
	for _, job := range jobs {
		starts[class(job)+1]++
	}
	for c := 1; c < len(starts); c++ {
		starts[c] += starts[c-1]
	}
	s.ordered = slices.Grow(s.ordered[:0], cap(jobs))[:len(jobs)]
	for _, job := range jobs {
		s.ordered[starts[class(job)]] = job
		starts[class(job)]++
	}
}

// Rough costs, in processor cycles, that decide when lanes are too idle to pay.
// Both paths must use the same, as the decision shapes the use of the stream.
const (
	roundSteps = 256
	roundCost  = 3 * roundSteps
	swapCost   = 20 // of a swap in sortAlone
	itemCost   = 2  // of each item, before the first swap in sortAlone
)

func sortBlocks[L lane](s *Sorter) {
	for jobs := range slices.Chunk(s.ordered, laneCount[L]()) {
		sortTogether[L](s, jobs)
		for _, job := range jobs {
			if job.Swaps > 0 {
				s.sortAlone(job)
			}
		}
	}
}

// sortTogether advances the jobs for as long as that beats doing them one by
// one, and leaves in each the number of swaps still to make.
func sortTogether[L lane](s *Sorter, jobs []Job) {
	const mostCredit = 127
	b := s.block
	b.count = 0
	var credits row
	credit := lanesOf[L](&credits)[:len(jobs)]
	owed := 0
	for _, job := range jobs {
		b.add(job.Items)
		owed += job.Swaps
	}
	if len(jobs)*len(b.rows)*itemCost+owed*swapCost < 2*roundCost {
		return
	}
	pack[L](b)
	for {
		for l := range jobs {
			credit[l] = L(min(jobs[l].Swaps, mostCredit))
			jobs[l].Swaps -= int(credit[l])
		}
		var seed uint64
		seed, s.stream = s.stream.Next()
		round[L](b.rows, &credits, Stream(seed))
		before, busy := owed, 0
		owed = 0
		for l := range jobs {
			jobs[l].Swaps += int(credit[l])
			owed += jobs[l].Swaps
			busy += min(jobs[l].Swaps, 1)
		}
		if owed*roundCost >= (before-owed)*(busy*len(b.rows)*itemCost+owed*swapCost) {
			break
		}
	}
	unpack[L](b)
}

// round draws roundSteps positions. Each swap in a lane spends one of its
// credits, and a lane without any waits.
func round[L lane](rows []row, credits *row, stream Stream) {
	switch {
	case !Vector:
		portableRound[L](rows, credits, stream)
	case laneCount[L]() == rowBytes:
		roundBytes(rows, credits, uint64(stream), roundSteps)
	default:
		roundWords(rows, credits, uint64(stream), roundSteps)
	}
}

// portableRound keeps several lanes in each word, and half a row in registers.
func portableRound[L lane](rows []row, credits *row, stream Stream) {
	var positions [roundSteps]uint16
	for i := 0; i < roundSteps; i += 2 {
		var random uint64
		random, stream = stream.Next()
		first, rest := bits.Mul64(random, uint64(len(rows)-1))
		second, _ := bits.Mul64(rest, uint64(len(rows)-1))
		positions[i], positions[i+1] = uint16(first), uint16(second)
	}
	for w := 0; w < len(credits); w += 2 {
		if credits[w]|credits[w+1] != 0 {
			halfRound[L](unsafe.Pointer(&rows[0][w]), (*[2]uint64)(credits[w:]), &positions)
		}
	}
}

// halfRound is a round on the two words of each row that start at column.
func halfRound[L lane](column unsafe.Pointer, credits *[2]uint64, positions *[roundSteps]uint16) {
	shift := 8*unsafe.Sizeof(L(0)) - 1
	ones := ^uint64(0) / uint64(^L(0))
	tops := ones << shift
	// With this bias, a lane's top bit says that it has credit.
	c0, c1 := credits[0]+tops-ones, credits[1]+tops-ones
	for _, i := range positions {
		w := (*[6]uint64)(unsafe.Add(column, int(i)*rowBytes))
		swap := ((w[0] | tops) - w[4]) & c0 & tops
		c0 -= swap >> shift
		change := (w[0] ^ w[4]) & (swap - swap>>shift)
		w[0], w[4] = w[0]^change, w[4]^change

		swap = ((w[1] | tops) - w[5]) & c1 & tops
		c1 -= swap >> shift
		change = (w[1] ^ w[5]) & (swap - swap>>shift)
		w[1], w[5] = w[1]^change, w[5]^change
	}
	credits[0], credits[1] = c0-tops+ones, c1-tops+ones
}

// sortAlone does one job, from a list of the positions that are out of order.
func (s *Sorter) sortAlone(job Job) {
	x, open, count, stream := job.Items, s.open, 0, s.stream
	for i := 1; i < len(x); i++ {
		open[count] = uint16(i - 1)
		count += below(x[i], x[i-1])
	}
	for range job.Swaps {
		var random uint64
		random, stream = stream.Next()
		pick, _ := bits.Mul64(random, uint64(count))
		i := int(open[pick])
		count--
		open[pick] = open[count]
		high, low := x[i], x[i+1]
		x[i], x[i+1] = low, high
		// A neighbour between the two values makes a new inversion.
		if i > 0 {
			open[count] = uint16(i - 1)
			count += below(x[i-1]-low, high-low)
		}
		if i+2 < len(x) {
			open[count] = uint16(i + 1)
			count += below(x[i+2]-low, high-low)
		}
	}
	s.stream = stream
}

// below returns 1 if a < b and 0 otherwise, without a branch.
func below(a, b uint16) int { return int((uint32(a) - uint32(b)) >> 31) }
