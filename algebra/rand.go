package algebra

import "math/bits"

// Rand is a small, fast random generator (Wang Yi's wyrand) whose methods
// inline. It is also a math/rand/v2 Source. The zero value works.
type Rand struct{ state uint64 }

// NewRand returns a generator. Nearby seeds give unrelated streams.
func NewRand(seed uint64) *Rand {
	scrambler := Rand{seed}
	return &Rand{scrambler.Uint64()}
}

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	r.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(r.state, r.state^0xe7037ed1a0b428db)
	return high ^ low
}

// IntN returns a uniform integer in [0, n), for n > 0.
func (r *Rand) IntN(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// Float64 returns a uniform number in [0, 1).
func (r *Rand) Float64() float64 {
	return float64(int64(r.Uint64()>>11)) * 0x1p-53
}
