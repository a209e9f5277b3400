package kernel

import "sync"

// Mixer recombines permutations of one length.
type Mixer struct {
	items int
	loose []uint64 // a set of items
	queue []uint16

	// The same for a batch on the vector path.
	sets   [batch][2]uint64
	queues [batch][mostNarrow + chunk]uint16
}

// NewMixer returns a mixer for permutations of n items.
func NewMixer(n int) *Mixer {
	return &Mixer{items: n, loose: make([]uint64, (n+63)/64), queue: make([]uint16, n+1)}
}

// Mix sets each z to its frame, with the loose items rearranged among their
// positions into the order that they have in order. An item is marked with
// probability rate, and the loose ones are those whose mark equals marked.
func (m *Mixer) Mix(z, frame, order [][]uint16, rate []float64, marked bool, stream Stream) {
	n := m.items
	if !shufflable(n) {
		for i := range z {
			stream = m.draw(m.loose, rate[i], marked, stream)
			m.mix(z[i], frame[i], order[i])
		}
		return
	}
	table := &shuffles()[0][0][0]
	for from := 0; from < len(z); from += batch {
		to := min(from+batch, len(z))
		for i, p := range rate[from:to] {
			stream = m.draw(m.sets[i][:len(m.loose)], p, marked, stream)
		}
		mix(z[from:to], frame[from:to], order[from:to], n, &m.sets[0][0], &m.queues[0][0], table)
	}
}

func (m *Mixer) draw(loose []uint64, rate float64, marked bool, stream Stream) Stream {
	for w := range loose {
		all := ^uint64(0) >> max(64*(w+1)-m.items, 0)
		if loose[w], stream = stream.Toss(all, rate); !marked {
			loose[w] ^= all
		}
	}
	return stream
}

func (m *Mixer) mix(z, frame, order []uint16) {
	if Equal(frame, order) {
		copy(z, frame)
		return
	}
	loose, queue, next := m.loose, m.queue, 0
	for _, item := range order {
		queue[next] = item
		next += int(loose[item>>6] >> (item & 63) & 1)
	}
	z, next = z[:len(frame)], 0
	for i, item := range frame {
		isLoose := loose[item>>6] >> (item & 63) & 1
		z[i] = item ^ (item^queue[next])&-uint16(isLoose)
		next += int(isLoose)
	}
}

// shuffles holds, for each set of positions in a tile, the byte shuffle that
// moves their items to the front, and the one that moves them back.
var shuffles = sync.OnceValue(func() *[2][1 << tile][tile]uint16 {
	bytesOf := func(position int) uint16 { return uint16(position)*0x0202 + 0x0100 }
	var s [2][1 << tile][tile]uint16
	for set := range 1 << tile {
		rank := 0
		for position := range tile {
			if set>>position&1 == 1 {
				s[0][set][rank], s[1][set][position] = bytesOf(position), bytesOf(rank)
				rank++
			}
		}
	}
	return &s
})
