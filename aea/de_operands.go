package aea

import "github.com/aeatune/aeatune/internal/kernel"

// chooseOperands fills base, plus and minus for the first k individuals.
func (d *evolution[G]) chooseOperands(k int) {
	x, subtrahends := d.x, d.x
	if v, ok := d.variation.(inverter[G]); ok {
		subtrahends, d.redrawn = v.subtrahends(x, d.cost, d.redrawn), false
	}
	r, count := d.partners, 3
	if d.Mutation == Rand2 {
		count = 5
	}
	(*kernel.Source)(d.rng).DrawPartners(r[:k], count, len(x))
	base, first := d.base[:k], 0
	if d.Mutation == CurrentToBest1 {
		first = k
	}
	gather(base, d.plus[first:], d.minus[first:], x, subtrahends, r)
	switch d.Mutation {
	case Best1:
		fill(base, x[cheapest(d.cost)])
	case CurrentToBest1:
		copy(base, x)
		fill(d.plus[:k], x[cheapest(d.cost)])
		copy(d.minus[:k], subtrahends)
	case Rand2:
		for i := range k {
			d.plus[k+i], d.minus[k+i] = x[r[i][3]], subtrahends[r[i][4]]
		}
	}
}

// gather sets the operands of r0 + F·(r1 − r2). It stays a call: inlined, its
// loop would run short of registers.
//
//go:noinline
func gather[G any](base, plus, minus, x, subtrahends []G, r []kernel.Partners) {
	plus, minus, r, subtrahends = plus[:len(base)], minus[:len(base)], r[:len(base)], subtrahends[:len(x)]
	for i := range base {
		base[i] = x[r[i][0]]
		plus[i] = x[r[i][1]]
		minus[i] = subtrahends[r[i][2]]
	}
}

func fill[G any](z []G, x G) {
	for i := range z {
		z[i] = x
	}
}
