package kernel

import (
	"encoding/binary"
	"unsafe"
)

// Lanes is the number of strings that Sums takes.
const Lanes = rowBytes

// Instructions estimates the work for each string.
func (l *Landscape) Instructions() int {
	terms := len(l.offsets) / l.width
	if l.values != nil {
		return len(l.offsets) + 5*terms + len(l.rows) + 30
	}
	return (len(l.planes)*(3*len(l.offsets)+(10+7<<(l.width-leastWidth))*terms)+3*len(l.rows))/Lanes + 30
}

// Sums sets the first sums to the sum of the terms on each of up to Lanes
// strings, which have passed Checked.
func (l *Landscape) Sums(sums *[Lanes]int64, x [][]uint64) {
	if x = x[:len(x):min(len(x), Lanes)]; l.values != nil {
		for first := 0; first < len(x); first += 8 {
			l.portableSums((*[8]int64)(sums[first:]), x[first:min(first+8, len(x))])
		}
		return
	}
	gatherWords(&l.words[0], x, len(l.words))
	spreadBits(&l.rows[0], &l.words[0], len(l.rows)/8)
	for lane := range sums {
		sums[lane] = l.least
	}
	terms := len(l.offsets) / l.width
	for p, plane := range l.planes {
		for first := 0; first < terms; first += termsPerPass {
			sumTerms(sums, &l.rows[0], &l.offsets[first*l.width], &plane[2*first<<l.width], min(terms-first, termsPerPass), l.width, p*digitBits)
		}
	}
}

// portableSums uses one word of each row, with a byte for each string.
func (l *Landscape) portableSums(sums *[8]int64, x [][]uint64) {
	l.spread(x)
	rows, offsets, width := unsafe.Pointer(&l.rows[0]), l.offsets, l.width
	bit := func(offset uint32) uint64 { return *(*uint64)(unsafe.Add(rows, offset)) }
	for t := range l.patterns {
		first := (*[leastWidth]uint32)(offsets)
		patterns := 8*bit(first[0]) + 4*bit(first[1]) + 2*bit(first[2]) + bit(first[3])
		for i := leastWidth; i < width; i++ {
			patterns = 2*patterns + bit(offsets[i])
		}
		binary.LittleEndian.PutUint64(l.patterns[t][:], patterns)
		offsets = offsets[width:]
	}
	for first := 0; first < len(sums); first += 4 {
		a, b, c, d := lookUpTerms(l.values, 1<<width, l.patterns, first)
		*(*[4]int64)(sums[first:]) = [4]int64{l.least + a, l.least + b, l.least + c, l.least + d}
	}
}

// lookUpTerms sums the values of four lanes' patterns. Each term has size values.
func lookUpTerms(values []int64, size int, patterns [][8]uint8, first int) (a, b, c, d int64) {
	_, start := values[len(patterns)*size-1], unsafe.Pointer(&values[0])
	for t := range patterns {
		table, lanes := (*[1 << 8]int64)(unsafe.Add(start, 8*size*t)), (*[4]uint8)(patterns[t][first&4:])
		a, b, c, d = a+table[lanes[0]], b+table[lanes[1]], c+table[lanes[2]], d+table[lanes[3]]
	}
	return a, b, c, d
}

// spread is spreadBits for up to eight strings.
func (l *Landscape) spread(x [][]uint64) {
	const ones = 0x0101010101010101
	rows := l.rows
	for w := range l.words {
		var square [8]uint64
		for lane, words := range x {
			square[lane&7] = words[w]
		}
		transposeBytes(&square)
		for _, bytes := range square[:min(8, len(rows)/8)] {
			r := (*[8]row)(rows)
			r[0][0], r[1][0], r[2][0], r[3][0] = bytes&ones, bytes>>1&ones, bytes>>2&ones, bytes>>3&ones
			r[4][0], r[5][0], r[6][0], r[7][0] = bytes>>4&ones, bytes>>5&ones, bytes>>6&ones, bytes>>7&ones
			rows = rows[8:]
		}
	}
}

// transposeBytes exchanges byte i of word j with byte j of word i.
func transposeBytes(s *[8]uint64) {
	exchange := func(a, b uint64, shift int, mask uint64) (uint64, uint64) {
		change := (a>>shift ^ b) & mask
		return a ^ change<<shift, b ^ change
	}
	four := func(to *[4]uint64, a, b, c, d uint64) {
		a, c = exchange(a, c, 16, 0x0000ffff0000ffff)
		b, d = exchange(b, d, 16, 0x0000ffff0000ffff)
		to[0], to[1] = exchange(a, b, 8, 0x00ff00ff00ff00ff)
		to[2], to[3] = exchange(c, d, 8, 0x00ff00ff00ff00ff)
	}
	a, e := exchange(s[0], s[4], 32, 0xffffffff)
	b, f := exchange(s[1], s[5], 32, 0xffffffff)
	c, g := exchange(s[2], s[6], 32, 0xffffffff)
	d, h := exchange(s[3], s[7], 32, 0xffffffff)
	four((*[4]uint64)(s[:]), a, b, c, d)
	four((*[4]uint64)(s[4:]), e, f, g, h)
}
