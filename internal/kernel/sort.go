package kernel

import (
	"math/bits"
	"slices"
)

// Job asks for a number of steps of a random bubble sort. A step swaps two
// neighbours chosen uniformly among those that are out of order.
type Job struct {
	Items []uint16
	Swaps int // at most the weight of Items
}

// Sorter runs random bubble sorts on permutations of one length.
//
// It sorts a block of them at once: one random row is drawn for all lanes,
// and a lane that has no inversion there, or no swap left to make, ignores the
// draw. So each lane still picks uniformly among its own inversions.
type Sorter struct {
	ring    *ring
	ordered []Job
	open    []uint16
	stream  Stream

	block *block // for Weights
	least [mostNarrow / countedRows]row
}

// NewSorter returns a sorter for permutations of n items.
func NewSorter(n int) *Sorter {
	s := &Sorter{block: newBlock(n), open: make([]uint16, n+1)}
	if n <= mostNarrow {
		s.ring = newRing[uint8](n)
	} else {
		s.ring = newRing[uint16](n)
	}
	return s
}

// Sort does the jobs.
func (s *Sorter) Sort(jobs []Job, stream Stream) {
	s.stream = stream
	s.order(jobs)
	if len(s.block.rows) <= mostNarrow {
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
	n := len(s.block.rows)
	var credits row
	credit := lanesOf[L](&credits)[:len(jobs)]
	owed := 0
	for _, job := range jobs {
		owed += job.Swaps
	}
	if len(jobs)*n*itemCost+owed*swapCost < 2*roundCost {
		return
	}
	enter[L](s.ring, jobs)
	for {
		for l := range jobs {
			credit[l] = L(min(jobs[l].Swaps, mostCredit))
			jobs[l].Swaps -= int(credit[l])
		}
		var seed uint64
		seed, s.stream = s.stream.Next()
		round[L](s.ring, &credits, Stream(seed))
		before, busy := owed, 0
		owed = 0
		for l := range jobs {
			jobs[l].Swaps += int(credit[l])
			owed += jobs[l].Swaps
			busy += min(jobs[l].Swaps, 1)
		}
		if owed*roundCost >= (before-owed)*(busy*n*itemCost+owed*swapCost) {
			break
		}
	}
	leave[L](s.ring, jobs)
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
