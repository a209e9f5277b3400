package kernel

// MostOrders is the number of orders that Ordering.Together takes.
const MostOrders = 128

// pairSet holds pairs of items a > b, as bit b%32 of [b/32][a].
type pairSet = [mostNarrow / 32][mostNarrow]uint32

// orderLanes compares many orders at once, each in a lane of words. It skips
// the pairs of items that all the lanes clearly put the same way round, which
// are nearly all once a population has converged.
type orderLanes struct {
	// The arrays of rows come first, where they are aligned.
	blocks    [MostOrders / rowBytes][mostNarrow]row
	positions [mostNarrow][MostOrders]uint16 // [item][lane]
	ranges    [2][mostNarrow]uint8           // each item's least and greatest position
	counting  [mostNarrow]uint8
	sums      [MostOrders]int32
	planes    []pairPlane
	spare     [rowBytes][]uint16
}

// pairPlane is one 16-bit digit of the gains.
type pairPlane struct {
	digits            [][mostNarrow]int16 // [a][b]
	nonzero, disputed pairSet
}

func newOrderLanes(gains []gain, n int) *orderLanes {
	o := &orderLanes{planes: []pairPlane{{digits: make([][mostNarrow]int16, n)}}}
	for i := range o.counting {
		o.counting[i] = uint8(i)
	}
	for _, g := range gains {
		for p, rest := 0, g.amount; rest != 0; p++ {
			if p == len(o.planes) {
				o.planes = append(o.planes, pairPlane{digits: make([][mostNarrow]int16, n)})
			}
			digit := int16(rest)
			if rest = (rest - int64(digit)) >> digitBits; digit != 0 {
				o.planes[p].digits[g.a][g.b] = digit
				o.planes[p].nonzero[g.b/32][g.a] |= 1 << (g.b % 32)
			}
		}
	}
	return o
}

// Together sets the costs, the negated objectives, of up to MostOrders orders,
// unless they differ so much that Objective on each is faster. It needs Vector.
func (o *Ordering) Together(costs []float64, x [][]uint16) (done bool) {
	const fewestOrders, pause = 6, 16
	l, n, vectors := o.lanes, o.items, (len(x)+wordLanes-1)/wordLanes
	if l == nil || len(x) < fewestOrders {
		return false
	}
	if o.skips > 0 { // a population changes slowly, so a try in vain is not repeated at once
		o.skips--
		return false
	}
	if !l.findDisputed(x, n, len(x)*o.instructions()) {
		o.skips = pause
		return false
	}
	// The first order gives what the undisputed pairs add. Every term is a whole
	// number below 2^53, so the floats are exact.
	costs, first := costs[:len(x)], -float64(o.Objective(x[0]))
	for p := range l.planes {
		sums := l.sums[:len(costs)]
		clear(sums)
		sumPairs(&l.sums, &l.positions[0], &l.planes[p].disputed, &l.planes[p].digits[0], n, vectors)
		own, unit := sums[0], float64(int64(1)<<(digitBits*p))
		if p == 0 {
			for i, sum := range sums {
				costs[i] = first - float64(sum-own)
			}
			continue
		}
		for i, sum := range sums {
			costs[i] -= float64(sum-own) * unit
		}
	}
	return true
}

// findDisputed sets the positions and the disputed pairs, unless that and summing
// over the pairs would take more than so many instructions.
func (o *orderLanes) findDisputed(x [][]uint16, n, instructions int) bool {
	blocks, vectors := (len(x)+rowBytes-1)/rowBytes, (len(x)+wordLanes-1)/wordLanes
	for b := range blocks { // a repeated order disputes nothing more
		packBytes(o.blocks[b][:n], inLanes(x[b*rowBytes:], &o.spare))
	}
	perStep, perPair := 5*blocks+12, 4*vectors+12
	steps := locate(&o.positions[0], &o.blocks[0][0], &o.counting[0], n, blocks, instructions/perStep)
	if steps < 0 {
		return false
	}
	positionRanges(&o.ranges, &o.positions[0], n, vectors)
	disputed := 0
	for p := range o.planes {
		disputed += overlaps(&o.planes[p].disputed, &o.planes[p].nonzero, &o.ranges, n)
	}
	return disputed*perPair <= steps*perStep
}

// instructions estimates the work of Objective.
func (o *Ordering) instructions() int {
	return 10*o.items + 10*len(o.outliers) + len(o.planes)*o.items*(o.items+2*tile)/8
}
