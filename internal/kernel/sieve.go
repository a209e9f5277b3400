package kernel

import "math/bits"

// Sieve drops random ones from bit strings. It writes a verdict for every one
// of every string on a tape, where the choices are dense and cheap to make, and
// then deposits the verdicts at the ones.
//
// Its methods take strings that have passed Checked, and the numbers of their ones.
type Sieve struct {
	tape   []uint64
	all    []int32 // 0, 1, 2, ...
	Stream Stream
}

// Reserve makes room for count strings of so many words.
func (s *Sieve) Reserve(count, words int) {
	if len(s.tape) < count*words+3 {
		s.tape = make([]uint64, count*words+3)
	}
	for len(s.all) < count {
		s.all = append(s.all, int32(len(s.all)))
	}
}

// Keep leaves each chosen string a uniformly random subset of wanted ones, by
// Floyd's method.
func (s *Sieve) Keep(x [][]uint64, chosen, ones, wanted []int32) {
	wanted = wanted[:len(ones)]
	if len(chosen) > 0 && Vector && fastDeposit() {
		done, rest := keepFew(&x[0], chosen, &ones[0], &wanted[0], len(x[0]), uint64(s.Stream))
		chosen, s.Stream = chosen[done:], Stream(rest)
	}
	tape, stream, length := s.tape, s.Stream, uint64(0)
	for _, i := range chosen {
		count, kept := uint64(ones[i]), uint64(wanted[i])
		invert := uint64(int64(count-2*kept) >> 63) // it is quicker to pick those to drop
		first := count - kept + (2*kept-count)&invert
		if count > 64 {
			stream = pickMany(tape, length, first, count, invert, stream)
		} else {
			var picked uint64
			picked, stream = pickFew(first, count, stream)
			picked ^= invert >> (-count & 63)
			tape[length>>6] |= picked << (length & 63)
			tape[length>>6+1] = picked >> 1 >> (^length & 63)
		}
		length += count
	}
	s.Stream = stream
	s.deposit(x, chosen, ones, int(length))
}

// pickFew returns a set of count−first numbers below count, which is at most 64.
func pickFew(first, count uint64, stream Stream) (picked uint64, _ Stream) {
	for last := first; last < count; last++ {
		var pick uint64
		pick, stream = stream.Below(last + 1)
		picked |= 1<<(pick&63) | picked>>(pick&63)&1<<(last&63)
	}
	return picked, stream
}

// pickMany is pickFew for any count. It writes the set, xor invert, on the tape from start.
func pickMany(tape []uint64, start, first, count, invert uint64, stream Stream) Stream {
	for last := first; last < count; last++ {
		var pick uint64
		pick, stream = stream.Below(last + 1)
		at := start + pick
		at += (last - pick) & -(tape[at>>6] >> (at & 63) & 1)
		tape[at>>6] |= 1 << (at & 63)
	}
	end := start + count
	tape[start>>6] ^= invert &^ (invert << (start & 63))
	for w := start >> 6; w < end>>6; w++ {
		tape[w] ^= invert
	}
	tape[end>>6] ^= invert &^ (invert << (end & 63))
	return stream
}

// Toss keeps each of the ones of x[i] with the probability chances[i].
func (s *Sieve) Toss(x [][]uint64, ones []int32, chances []float64) {
	tape, length := s.tape, 0
	ones, chances = ones[:len(x)], chances[:len(x)]
	for i := 0; i < len(x); { // strings with the same chance share their words of tosses
		start, chance := length, chances[i]
		for length, i = length+int(ones[i]), i+1; i < len(x) && chances[i] == chance; i++ {
			length += int(ones[i])
		}
		if length == start {
			continue
		}
		words, later := tape[start>>6:(length+63)>>6], ^uint64(0)<<(start&63)
		earlier := words[0] &^ later
		for w := range words {
			words[w] = ^uint64(0)
		}
		words[0] = later
		s.Stream = s.Stream.Toss(words, chance, true)
		words[0] |= earlier
	}
	s.deposit(x, s.all[:len(x)], ones, length)
}

// deposit applies the verdicts on the tape, and clears it.
func (s *Sieve) deposit(x [][]uint64, chosen, ones []int32, length int) {
	tape := s.tape[:length>>6+2]
	switch {
	case len(chosen) == 0:
	case Vector && fastDeposit():
		deposit(&x[0], chosen, &ones[0], &tape[0], len(x[0]))
	default:
		portableDeposit(x, chosen, tape)
	}
	clear(tape)
}

// portableDeposit takes eight ones at a time, which is all that most words have
// once a population has converged.
func portableDeposit(x [][]uint64, chosen []int32, tape []uint64) {
	at := uint(0)
	for _, i := range chosen {
		words := x[i]
		for w, word := range words {
			if word != 0 {
				words[w] = depositWord(word, tape[at>>6]>>(at&63)|tape[at>>6+1]<<1<<(^at&63))
				at += uint(bits.OnesCount64(word))
			}
		}
	}
}

func depositWord(rest, verdicts uint64) (kept uint64) {
	four := func() {
		masks := &nibbleMasks[verdicts&15]
		second := rest & (rest - 1)
		third := second & (second - 1)
		fourth := third & (third - 1)
		kept ^= rest&masks[0] ^ second&masks[1] ^ third&masks[2] ^ fourth&masks[3]
		rest = fourth & (fourth - 1)
		kept ^= rest & masks[4]
		verdicts >>= 4
	}
	for rest != 0 {
		four()
		four()
	}
	return kept
}

// nibbleMasks[v][i] is all ones if bit i of v differs from bit i−1. The i-th one
// of a word is the xor of what is left with i and with i+1 ones cleared.
var nibbleMasks = func() (masks [16][8]uint64) {
	for v := range masks {
		for i := range masks[v] {
			masks[v][i] = -(uint64(v^v<<1) >> i & 1)
		}
	}
	return masks
}()
