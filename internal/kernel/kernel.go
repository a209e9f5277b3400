// Package kernel holds the inner loops of the algebra and the objectives. Each
// has a portable form, and most have an AVX2 form with the very same results.
// The assembly is written by the program in generate/.
package kernel

import (
	"math/bits"
	"runtime"

	"golang.org/x/sys/cpu"
)

//go:generate go run -C generate . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg kernel

// Vector says whether the AVX2 kernels are in use. GODEBUG=cpu.avx2=off clears
// it for a whole process; tests clear it to compare the two paths.
var Vector = runtime.GOARCH == "amd64" && cpu.X86.HasAVX2 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

// Stream is the state of Wang Yi's wyrand generator. It is passed by value so
// that loops can keep it in a register.
type Stream uint64

// Next returns 64 random bits and the rest of the stream.
func (s Stream) Next() (uint64, Stream) {
	s += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(s), uint64(s)^0xe7037ed1a0b428db)
	return high ^ low, s
}

// Toss keeps each one of word with probability p, exactly. It compares a random
// binary fraction per bit with p, a digit at a time for all 64 at once.
func (s Stream) Toss(word uint64, p float64) (uint64, Stream) {
	if !(p > 0) {
		return 0, s
	}
	if p >= 1 {
		return word, s
	}
	var kept, random uint64
	for digits := int64(p*0x1p63) << 1; word != 0; {
		for range 4 {
			random, s = s.Next()
			kept |= word & random & uint64(digits>>63)
			word &^= random
			digits <<= 1
		}
	}
	return kept, s
}
