package kernel

import "math/bits"

// Sieve drops random ones from bit strings. It writes a verdict for every one
// of every string on a tape, where the choices are dense and cheap to make, and
// then plays the tape over the strings.
type Sieve struct {
	strings  []sifted
	tape     []uint64
	length   int // of the tape so far, in bits
	tossedTo int // the tape holds tosses at the chance up to here
	chance   float64
	Stream   Stream
}

// sifted is a string whose ones stay where the tape, xor Invert, has ones.
type sifted = struct {
	Words  []uint64
	Invert uint64
}

// Reserve makes room for count strings of so many words.
func (s *Sieve) Reserve(count, words int) {
	if cap(s.strings) < count || len(s.tape) < count*words+3 {
		s.strings, s.tape = make([]sifted, 0, count), make([]uint64, count*words+3)
	}
}

// Keep has a uniformly random choice of wanted among the ones of x kept, by
// Floyd's method. It must not follow Toss without a Sift between.
func (s *Sieve) Keep(x []uint64, ones, wanted int) {
	var invert uint64
	if 2*wanted > ones {
		wanted, invert = ones-wanted, ^invert
	}
	tape, stream, start := s.tape, s.Stream, uint64(s.length)
	for last := uint64(ones - wanted); last < uint64(ones); last++ {
		var random uint64
		random, stream = stream.Next()
		pick, _ := bits.Mul64(random, last+1)
		at := start + pick
		at += (last - pick) & -(tape[at>>6] >> (at & 63) & 1)
		tape[at>>6] |= 1 << (at & 63)
	}
	s.strings, s.Stream, s.length = append(s.strings, sifted{x, invert}), stream, s.length+ones
}

// Toss has each of the ones of x kept with the given chance.
func (s *Sieve) Toss(x []uint64, ones int, chance float64) {
	if chance != s.chance { // tosses made ahead are of no use
		s.tape[s.length>>6] &= 1<<(s.length&63) - 1
		s.tossedTo, s.chance = s.length, chance
	}
	s.strings, s.length = append(s.strings, sifted{Words: x}), s.length+ones
	for ; s.tossedTo < s.length; s.tossedTo = s.tossedTo&^63 + 64 {
		var tosses uint64
		tosses, s.Stream = s.Stream.Toss(^uint64(0)<<(s.tossedTo&63), chance)
		s.tape[s.tossedTo>>6] |= tosses
	}
}

// Sift carries out what Keep or Toss have asked for.
func (s *Sieve) Sift() {
	tape := s.tape[:s.length>>6+2]
	if Vector {
		sift(s.strings, &tape[0])
	} else {
		portableSift(s.strings, tape)
	}
	clear(tape)
	s.strings, s.length, s.tossedTo = s.strings[:0], 0, 0
}

func portableSift(strings []sifted, tape []uint64) {
	at := 0
	for _, x := range strings {
		for w, word := range x.Words {
			verdicts := (tape[at>>6]>>(at&63) | tape[at>>6+1]<<1<<(^at&63)) & (1<<bits.OnesCount64(word) - 1)
			at += bits.OnesCount64(word)
			var kept uint64
			for rest := word; verdicts != 0; verdicts >>= 1 {
				kept |= rest & -rest & -(verdicts & 1)
				rest &= rest - 1
			}
			x.Words[w] = kept ^ word&x.Invert
		}
	}
}
