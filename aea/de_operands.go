package aea

import (
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// chooseOperands fills base, plus and minus for the first k individuals.
func (d *evolution[G]) chooseOperands(k int) {
	x, subtrahends := d.x, d.x
	if v, ok := d.variation.(inverter[G]); ok {
		subtrahends, d.redrawn = v.subtrahends(x, d.cost, d.redrawn), false
	}
	r := d.partners
	if d.Mutation == Rand2 {
		drawFive(r[:k], len(x), d.rng)
	} else {
		drawThree(r[:k], len(x), d.rng)
	}
	base, plus, minus := d.base[:k], d.plus[:k], d.minus[:k]
	if d.Mutation == CurrentToBest1 {
		copy(base, x)
		copy(minus, subtrahends)
		fill(plus, x[cheapest(d.cost)])
		plus, minus = d.plus[k:2*k], d.minus[k:2*k]
	}
	gather(plus, x, r, 1)
	gather(minus, subtrahends, r, 2)
	switch d.Mutation {
	case Best1:
		fill(base, x[cheapest(d.cost)])
	case Rand2:
		gather(d.plus[k:2*k], x, r, 3)
		gather(d.minus[k:2*k], subtrahends, r, 4)
		fallthrough
	case Rand1:
		gather(base, x, r, 0)
	}
}

// partners are r0 to r4 of a mutation's formula.
type partners [5]int32

// gather stays a call: inlined, its loop would run short of registers.
//
//go:noinline
func gather[G any](z, x []G, r []partners, which int) {
	z = z[:min(len(z), len(r))]
	for i := range z {
		z[i] = x[r[i][which]]
	}
}

func fill[G any](z []G, x G) {
	for i := range z {
		z[i] = x
	}
}

// drawThree is the first part of drawFive, with the stream in a register.
func drawThree(r []partners, size int, rng *algebra.Rand) {
	source := (*kernel.Source)(rng).Stream()
	stream, n := *source, uint64(size)
	for index := range r {
		var r0, r1, r2 uint64
		i := uint64(index)
		for r0, stream = stream.Below(n); r0 == i; {
			r0, stream = stream.Below(n)
		}
		for r1, stream = stream.Below(n); r1 == i || r1 == r0; {
			r1, stream = stream.Below(n)
		}
		for r2, stream = stream.Below(n); r2 == i || r2 == r0 || r2 == r1; {
			r2, stream = stream.Below(n)
		}
		r[index][0], r[index][1], r[index][2] = int32(r0), int32(r1), int32(r2)
	}
	*source = stream
}

func drawFive(r []partners, size int, rng *algebra.Rand) {
	for i := range r {
		r0 := another(size, rng, i, i, i)
		r1 := another(size, rng, i, r0, r0)
		r2 := another(size, rng, i, r0, r1)
		r3, r4 := r2, r2
		for r3 == r2 {
			r3 = another(size, rng, i, r0, r1)
		}
		for r4 == r2 || r4 == r3 {
			r4 = another(size, rng, i, r0, r1)
		}
		r[i] = partners{int32(r0), int32(r1), int32(r2), int32(r3), int32(r4)}
	}
}

// another draws an index below size that is none of a, b and c.
func another(size int, rng *algebra.Rand, a, b, c int) int {
	for {
		if r := rng.IntN(size); r != a && r != b && r != c {
			return r
		}
	}
}
