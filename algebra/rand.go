package algebra

import (
	"math/bits"

	"github.com/aeatune/aeatune/internal/kernel"
)

// Rand is a small, fast random generator (Wang Yi's wyrand) whose methods
// inline. It is also a math/rand/v2 Source. The zero value works.
type Rand kernel.Source

// NewRand returns a generator. Nearby seeds give unrelated streams.
func NewRand(seed uint64) *Rand {
	r := new(Rand)
	*r.stream() = kernel.Stream(seed)
	*r.stream() = r.fork()
	return r
}

func (r *Rand) stream() *kernel.Stream { return (*kernel.Source)(r).Stream() }

// fork returns a stream that starts at a random point of the generator's cycle.
func (r *Rand) fork() kernel.Stream { return kernel.Stream(r.Uint64()) }

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 { return (*kernel.Source)(r).Uint64() }

// IntN returns a uniform integer in [0, n), for n > 0.
func (r *Rand) IntN(n int) int {
	high, _ := bits.Mul64((*kernel.Source)(r).Uint64(), uint64(n))
	return int(high)
}

// Float64 returns a uniform number in [0, 1).
func (r *Rand) Float64() float64 {
	return float64(int64((*kernel.Source)(r).Uint64()>>11)) * 0x1p-53
}
