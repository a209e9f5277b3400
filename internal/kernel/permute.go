package kernel

import (
	"math/bits"
	"sync"
	"unsafe"
)

// Compose sets z[i] = x[y[i]].
func Compose(z, x, y []uint16) {
	x, y = x[:len(z)], y[:len(z)]
	if Vector && 16 <= len(z) && len(z) <= 256 {
		compose(&z[0], &x[0], &y[0], len(z))
		return
	}
	for i, item := range y {
		z[i] = x[item]
	}
}

// Invert sets z[x[i]] = i.
func Invert(z, x []uint16) {
	i := uint16(0)
	for ; len(x) >= 4; x, i = x[4:], i+4 {
		z[x[0]], z[x[1]], z[x[2]], z[x[3]] = i, i+1, i+2, i+3
	}
	for j, item := range x {
		z[item] = i + uint16(j)
	}
}

// Equal reports whether x and y are the same.
func Equal(x, y []uint16) bool {
	text := func(x []uint16) string { return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(x))), 2*len(x)) }
	return text(x) == text(y)
}

// Difference returns the shortest stretch outside which x and y agree.
func Difference(x, y []uint16) (from, to int) {
	if Equal(x, y) {
		return 0, 0
	}
	for x[from] == y[from] {
		from++
	}
	for to = len(x); x[to-1] == y[to-1]; {
		to--
	}
	return from, to
}

// Mixer recombines permutations of one length.
type Mixer struct {
	loose    []uint64 // a set of items; at least two words
	queue    []uint16
	shuffles *shuffles
}

// NewMixer returns a mixer for permutations of n items.
func NewMixer(n int) *Mixer {
	return &Mixer{loose: make([]uint64, n/64+2), queue: make([]uint16, n+tile), shuffles: sharedShuffles()}
}

// Mix frees each item with probability p, and sets z to frame with the free
// items rearranged among their positions into the order that they have in order.
func (m *Mixer) Mix(z, frame, order []uint16, p float64, stream Stream) {
	n := len(m.queue) - tile
	z, frame, order = z[:n], frame[:n], order[:n]
	count := 0
	for w := 0; 64*w < n; w++ {
		m.loose[w], stream = stream.Toss(^uint64(0)>>max(64*(w+1)-n, 0), p)
		count += bits.OnesCount64(m.loose[w])
	}
	if Vector && tile <= n && n <= mostNarrow {
		mix(&z[0], &frame[0], &order[0], n, &m.loose[0], count, &m.queue[0], &m.shuffles[0][0][0])
		return
	}
	loose, queue, next := m.loose, m.queue, 0
	for _, item := range order {
		queue[next] = item
		next += int(loose[item>>6] >> (item & 63) & 1)
	}
	next = 0
	for i, item := range frame {
		free := loose[item>>6] >> (item & 63) & 1
		z[i] = item ^ (item^queue[next])&-uint16(free)
		next += int(free)
	}
}

// shuffles holds, for each set of positions in a tile, the byte shuffle that
// moves their items to the front, and the one that moves them back.
type shuffles [2][1 << tile][tile]uint16

var sharedShuffles = sync.OnceValue(func() *shuffles {
	pair := func(position int) uint16 { return uint16(position)*0x0202 + 0x0100 }
	var s shuffles
	for set := range 1 << tile {
		rank := 0
		for position := range tile {
			if set>>position&1 == 1 {
				s[0][set][rank], s[1][set][position] = pair(position), pair(rank)
				rank++
			}
		}
	}
	return &s
})
