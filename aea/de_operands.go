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

// gather stays a call: inlined, its loop would run short of registers.
//
//go:noinline
func gather[G any](z, x []G, r []kernel.Partners, which int) {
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
