// Package kerneltest runs tests and benchmarks on each path of package kernel.
// They must not be parallel, as the choice of path is global.
package kerneltest

import (
	"testing"

	"github.com/aeatune/aeatune/internal/kernel"
)

// Portably calls f with the vector kernels off.
func Portably(f func()) {
	defer func(was bool) { kernel.Vector = was }(kernel.Vector)
	kernel.Vector = false
	f()
}

// Runner is *testing.T or *testing.B.
type Runner[T any] interface {
	testing.TB
	Run(name string, f func(T)) bool
}

// EachPath runs f on the portable path and, if the processor has it, on AVX2.
func EachPath[T Runner[T]](t T, f func(T)) {
	Portably(func() { t.Run("portable", f) })
	if kernel.Vector {
		t.Run("avx2", f)
	}
}

// Sizes are the lengths at which kernels change their ways, and some between.
var Sizes = []int{1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 32, 33, 50, 63, 64, 65, 100, 127, 128, 129, 255, 256, 257, 500}
