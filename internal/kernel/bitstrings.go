package kernel

import "math/bits"

// Xor sets each z = x xor y. It panics unless all have so many words.
func Xor(z, x, y [][]uint64, words int) {
	x, y = x[:len(z)], y[:len(z)]
	if Vector {
		mustFit(xorStrings(z, x, y, words))
		return
	}
	for i, sum := range z {
		a, b := x[i], y[i]
		if len(sum) != words || len(a) != len(sum) || len(b) != len(sum) {
			panic(wrongLength)
		}
		switch len(sum) { // for short strings, a loop costs more than its body
		case 4:
			sum[3] = a[3] ^ b[3]
			fallthrough
		case 3:
			sum[2] = a[2] ^ b[2]
			fallthrough
		case 2:
			sum[0], sum[1] = a[0]^b[0], a[1]^b[1]
		default:
			for w := range sum {
				sum[w] = a[w] ^ b[w]
			}
		}
	}
}

// CountOnes sets each ones to the weight of x, which has passed Checked.
func CountOnes(ones []int32, x [][]uint64) {
	ones = ones[:len(x)]
	if Vector && len(x) > 0 {
		countOnes(ones, &x[0], len(x[0]))
		return
	}
	for i, words := range x {
		count := 0
		for _, word := range words {
			count += bits.OnesCount64(word)
		}
		ones[i] = int32(count)
	}
}
