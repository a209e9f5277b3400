package kernel

import (
	"encoding/binary"
	"sync"
)

// Mixer recombines permutations of one length.
type Mixer struct {
	items int
	sets  []uint64 // of each permutation's loose items
	full  []uint64 // as many sets of all items

	// For the portable path. Any uint16 is an index of these, which spares the bounds checks.
	loose *[1 << 16]uint8
	queue *[1 << 16]uint16

	queues [batch][mostNarrow + chunk + mostNarrow/8]uint8
}

// NewMixer returns a mixer for permutations of n items.
func NewMixer(n int) *Mixer { return &Mixer{items: n} }

// Mix sets each z to its frame, with the loose items rearranged among their
// positions into the order that they have in order. An item is marked with
// probability rate, and the loose ones are those whose mark equals marked.
// It panics on a permutation of another length.
func (m *Mixer) Mix(z, frame, order [][]uint16, rate []float64, marked bool, stream Stream) {
	n, words := m.items, (m.items+63)/64
	m.draw(rate[:len(z)], words, marked, stream)
	if !shufflable(n) {
		z, frame, order = Checked(z, n), Checked(frame, n), Checked(order, n)
		for i := range z {
			m.mix(z[i], frame[i], order[i], m.sets[i*words:][:words])
		}
		return
	}
	table := &shuffles()[0][0]
	for from := 0; from < len(z); from += batch {
		to := min(from+batch, len(z))
		mustFit(mix(z[from:to], frame[from:to], order[from:to], n, &m.sets[from*words], 8*words, &m.queues[0][0], table))
	}
}

func (m *Mixer) draw(rate []float64, words int, marked bool, stream Stream) {
	for len(m.full) <= len(rate)*words { // the assembly reads two words of every set
		w := len(m.full) % words
		m.full, m.sets = append(m.full, ^uint64(0)>>max(64*(w+1)-m.items, 0)), append(m.sets, 0)
	}
	sets := m.sets[:len(rate)*words]
	copy(sets, m.full)
	if len(rate) > 0 && Equal(rate[1:], rate[:len(rate)-1]) { // as is usual
		stream.Toss(sets, rate[0], marked)
		return
	}
	for from, to := 0, 1; from < len(rate); from, to = to, to+1 {
		for to < len(rate) && rate[to] == rate[from] {
			to++
		}
		stream = stream.Toss(sets[from*words:to*words], rate[from], marked)
	}
}

func (m *Mixer) mix(z, frame, order []uint16, set []uint64) {
	copy(z, frame)
	from, to := Difference(frame, order)
	if from == to {
		return
	}
	if m.loose == nil {
		m.loose, m.queue = new([1 << 16]uint8), new([1 << 16]uint16)
	}
	for first := 0; first < m.items; first += 8 {
		binary.LittleEndian.PutUint64(m.loose[first:], spreadByte(uint8(set[first>>6]>>(first&63))))
	}
	rearrange(z[from:to], order[from:to], m.loose, m.queue)
}

// spreadByte moves bit i to the foot of byte i.
func spreadByte(b uint8) uint64 {
	const ones = 0x0101010101010101
	return (uint64(b)*ones&0x8040201008040201 + 0x7f*ones) >> 7 & ones
}

// rearrange puts the loose items of z into the order given.
//
//go:noinline
func rearrange(z, order []uint16, loose *[1 << 16]uint8, queue *[1 << 16]uint16) {
	_, _ = loose[0], queue[0] // one check for nil, not one for each item
	next := uint16(0)
	for _, item := range order {
		queue[next] = item
		next += uint16(loose[item])
	}
	next = 0
	for i, item := range z {
		isLoose := uint16(loose[item])
		z[i] = item ^ (item^queue[next])&-isLoose
		next += isLoose
	}
}

// shuffles holds, for each set of positions in a tile, the byte shuffle that moves
// their items to the front: for a tile in the first and in the second half of 16 bytes.
var shuffles = sync.OnceValue(func() *[2][1 << tile]uint64 {
	var s [2][1 << tile]uint64
	for set := range 1 << tile {
		var shuffle, rank uint64
		for position := range uint64(tile) {
			if set>>position&1 == 1 {
				shuffle, rank = shuffle|position<<(8*rank), rank+1
			}
		}
		s[0][set], s[1][set] = shuffle, shuffle+0x0808080808080808
	}
	return &s
})
