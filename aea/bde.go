package aea

import (
	"context"
	"math"

	"github.com/aeatune/aeatune/algebra"
)

// BDE is binary differential evolution: a coordinate y of a mutant becomes 1
// with probability S(2b(y − ½)/(1 + 2F)), where S is the sigmoid and b the
// bandwidth.
func BDE(ctx context.Context, p Problem[algebra.BitString], de DE, bandwidth float64, s Settings) (Result[algebra.BitString], error) {
	if err := checkScalars("the bandwidth", bandwidth); err != nil {
		return Result[algebra.BitString]{}, err
	}
	g := &algebra.BitStrings{N: p.Size()}
	return minimise(ctx, p, direct(g, p), newEvolution(de, &binaryVariation{BitStrings: g, bandwidth: bandwidth}), s)
}

// chance is a probability in units of 2⁻³².
type chance uint32

func sigmoid(x float64) chance { return chance(min(0x1p32/(1+math.Exp(-x)), math.MaxUint32)) }

// choose keeps each bit of mask with probability c. It compares a random binary
// fraction for each bit with c, a digit at a time, until all have differed.
func (c chance) choose(mask uint64, rng *algebra.Rand) (chosen uint64) {
	for ; mask != 0 && c != 0; c <<= 1 {
		differs := mask & rng.Uint64()
		chosen |= differs & -uint64(c>>31)
		mask &^= differs
	}
	return chosen
}

type binaryVariation struct {
	*algebra.BitStrings
	bandwidth float64
	odds      []odds // of each individual
}

// odds tabulates the decoder for one F. A coordinate is y = base + F·d, for d
// from −2 to 2, and the sigmoid is symmetric: the bit leaves a base of 0 with
// the chance for d, and a base of 1 with the chance for −d.
type odds struct {
	f     float64
	leave [5]chance
}

func (v *binaryVariation) oddsOf(i int, f float64) *[5]chance {
	if i == len(v.odds) {
		v.odds = append(v.odds, odds{f: math.NaN()})
	}
	o := &v.odds[i]
	if o.f != f {
		o.f = f
		for d := range o.leave {
			o.leave[d] = sigmoid(2 * v.bandwidth * (float64(f*float64(d-2)) - 0.5) / (1 + float64(2*f)))
		}
	}
	return &o.leave
}

func (v *binaryVariation) mutate(mutant, base, plus, minus []algebra.BitString, f []float64, rng *algebra.Rand) {
	k := len(mutant)
	for i, y := range mutant {
		leave := v.oddsOf(i, f[i])
		for w, from := range base[i] {
			// Where each difference pushes the bit off its base, and back onto it.
			off, back := pushes(from, plus[i][w], minus[i][w])
			var off2, back2 uint64
			if len(plus) > k {
				off2, back2 = pushes(from, plus[k+i][w], minus[k+i][w])
			}
			moved, moved2 := off|back, off2|back2
			y[w] = from ^ leave[0].choose(back&back2, rng) ^
				leave[1].choose(back&^moved2|back2&^moved, rng) ^
				leave[2].choose(^(moved|moved2)|off&back2|back&off2, rng) ^
				leave[3].choose(off&^moved2|off2&^moved, rng) ^
				leave[4].choose(off&off2, rng)
		}
		y[len(y)-1] &= ^uint64(0) >> (-v.N & 63)
	}
}

func pushes(base, plus, minus uint64) (off, back uint64) {
	return (plus ^ minus) & (plus ^ base), (plus ^ minus) & (minus ^ base)
}
