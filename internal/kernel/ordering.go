package kernel

// Ordering computes linear ordering objectives with AVX2.
//
// The objective is that of the identity, plus a gain for each pair of items
// a > b in which a comes first. Gains are cut into planes of 16-bit digits; the
// few that need more digits than most are listed apart.
type Ordering struct {
	identity  int64
	planes    [][]int16
	outliers  []gain
	positions []uint16 // of each item, padded to whole tiles
	items     int

	lanes *orderLanes // nil unless there are 16 to 128 items
	skips int         // calls of Together that are to give up at once
}

type gain struct {
	a, b   uint16
	amount int64
}

const digitBits = 16

// NewOrdering prepares weights[a*n+b], which is earned when a precedes b.
func NewOrdering(weights []int64, n int) *Ordering {
	o := &Ordering{items: n, positions: make([]uint16, n+tile, max(n+tile, 256))}
	for a := range n {
		for b := range a {
			o.identity += weights[b*n+a]
			if amount := weights[a*n+b] - weights[b*n+a]; amount != 0 {
				o.outliers = append(o.outliers, gain{uint16(a), uint16(b), amount})
			}
		}
	}
	if shufflable(n) {
		o.lanes = newOrderLanes(o.outliers, n)
	}
	for 32*len(o.outliers) > n*n {
		o.cutPlane()
	}
	return o
}

// cutPlane moves the next digit of every outlier to a new plane. A plane has a
// strip for each tile of b, with a vector for each two a from the tile's first.
func (o *Ordering) cutPlane() {
	var strips []int
	size := 0
	for first := 0; first < o.items; first += tile {
		strips = append(strips, size)
		size += (o.items - first + 1) / 2 * 2 * tile
	}
	plane, shift, left := make([]int16, size), digitBits*len(o.planes), o.outliers[:0]
	for _, g := range o.outliers {
		digit, a, b := int16(g.amount>>shift), int(g.a)-int(g.b)/tile*tile, int(g.b)%tile
		plane[strips[g.b/tile]+a/2*2*tile+2*b+a%2] = digit
		if g.amount -= int64(digit) << shift; g.amount != 0 {
			left = append(left, g)
		}
	}
	o.planes, o.outliers = append(o.planes, plane), left
}

// Objective returns the objective of x. It needs Vector.
func (o *Ordering) Objective(x []uint16) int64 {
	Invert(o.positions, x[:o.items])
	total := o.identity
	for _, g := range o.outliers {
		total += g.amount & -int64(below(o.positions[g.a], o.positions[g.b]))
	}
	for i, plane := range o.planes {
		total += sumGains(&o.positions[0], &plane[0], o.items) << (digitBits * i)
	}
	return total
}
