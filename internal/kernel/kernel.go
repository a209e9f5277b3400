// Package kernel holds the inner loops of the algebra and the objectives. Each
// has a portable form, and most have an AVX2 form with the very same results.
// The assembly is written by the program in generate/.
//
// Kernels take whole populations and allocate nothing. Individuals are stored
// transposed, one to a lane, so that an instruction treats up to 32 of them.
// Objectives are sums of integers, so the order of their terms does not matter.
// The vector path needs AVX2, BMI1, BMI2 and POPCNT.
//
// Tests compare the two paths and hold both to a recorded digest. A change in
// how a kernel uses random numbers breaks it, and with it the repeatability of
// stored studies.
package kernel

import (
	"math/bits"
	"runtime"

	"golang.org/x/sys/cpu"
)

//go:generate go run -C generate . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg kernel

// Vector says whether the AVX2 kernels are in use. GODEBUG=cpu.avx2=off clears
// it for a whole process; tests clear it to compare the two paths.
var Vector = runtime.GOARCH == "amd64" && cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

// Stream is the state of Wang Yi's wyrand generator. It is passed by value so
// that loops can keep it in a register.
type Stream uint64

// Source is what an algebra.Rand is made of. Other packages convert to it for
// the kernels that draw many numbers.
type Source struct{ stream Stream }

// Stream returns the source's state.
func (s *Source) Stream() *Stream { return &s.stream }

// Uint64 returns 64 random bits.
func (s *Source) Uint64() (random uint64) {
	random, s.stream = s.stream.Next()
	return random
}

// Next returns 64 random bits and the rest of the stream.
func (s Stream) Next() (uint64, Stream) {
	s += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(s), uint64(s)^0xe7037ed1a0b428db)
	return high ^ low, s
}

// Below returns a uniform number less than n, and the rest of the stream.
func (s Stream) Below(n uint64) (uint64, Stream) {
	random, s := s.Next()
	high, _ := bits.Mul64(random, n)
	return high, s
}

// Toss marks each one of the words with probability p, exactly, and keeps those
// whose mark equals marked.
func (s Stream) Toss(words []uint64, p float64, marked bool) Stream {
	if !(0 < p && p < 1) {
		if p >= 1 != marked {
			clear(words)
		}
		return s
	}
	digits := int64(p*0x1p63) << 1
	if !marked {
		digits = ^digits
	}
	if Vector {
		return Stream(tossAll(words, uint64(digits), uint64(s)))
	}
	return s.portableToss(words, digits)
}

// portableToss compares a random binary fraction per bit with the fraction
// given, a digit at a time for all 64 at once.
func (s Stream) portableToss(words []uint64, fraction int64) Stream {
	for i, word := range words {
		var kept, random uint64
		digits := fraction
		compare := func() {
			random, s = s.Next()
			kept |= word & random & uint64(digits>>63)
			word &^= random
			digits <<= 1
		}
		for word != 0 {
			compare()
			compare()
			compare()
			compare()
		}
		words[i] = kept
	}
	return s
}
