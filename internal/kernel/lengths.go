package kernel

import "unsafe"

// Plain returns x as the kernels take it. Only Compose, Divide, Mix and Xor, which
// check the lengths themselves, may be given it unchecked.
func Plain[S ~[]T, T uint16 | uint64](x []S) [][]T { return *(*[][]T)(unsafe.Pointer(&x)) }

// Checked is Plain, once it has made sure that every element has the length n.
// The assembly relies on that.
func Checked[S ~[]T, T uint16 | uint64](x []S, n int) [][]T {
	i := 0
	for ; i < len(x)-7; i += 8 {
		s := (*[8]S)(x[i : i+8 : i+8])
		if len(s[0]) != n || len(s[1]) != n || len(s[2]) != n || len(s[3]) != n ||
			len(s[4]) != n || len(s[5]) != n || len(s[6]) != n || len(s[7]) != n {
			break
		}
	}
	for _, s := range x[i:] {
		mustFit(len(s) == n)
	}
	return Plain(x)
}

const wrongLength = "a permutation or bit string has the wrong length"

func mustFit(fits bool) {
	if !fits {
		panic(wrongLength)
	}
}
