package surrogate

import (
	"math/rand/v2"
	"slices"
)

// forestRows returns the points as a forest's input. An inactive column gets
// a value at random: the trees must then split on the cause of inactivity, so
// that the cause gets the credit.
func (g grid) forestRows(points []point, rng *rand.Rand) (x [][]float64, y []float64) {
	for _, p := range points {
		row := make([]float64, len(g))
		for column, level := range p.cell {
			if a := &g[column]; len(a.values) > 0 {
				if level == a.absent() {
					level = uint8(rng.IntN(len(a.values)))
				}
				row[column] = a.values[level]
			}
		}
		x, y = append(x, row), append(y, p.mean)
	}
	return x, y
}

// addForest adds a share of a forest: one term for each leaf.
func (e *expansion) addForest(f *Forest, g grid, share float64) {
	type side struct {
		column int
		levels uint64
	}
	known := map[side]int32{}
	addLeaf := func(value float64, box []side) {
		profiles := make([]int32, len(box))
		for i, s := range box {
			if _, ok := known[s]; !ok {
				known[s] = e.indicator(s.column, s.levels)
			}
			profiles[i] = known[s]
		}
		e.addTerm(share*value/float64(len(f.trees)), profiles...)
	}
	narrowed := func(box []side, by side) []side {
		box = slices.Clone(box)
		if i := slices.IndexFunc(box, func(s side) bool { return s.column == by.column }); i >= 0 {
			box[i].levels &= by.levels
			return box
		}
		return append(box, by)
	}
	var descend func(t tree, n *node, box []side)
	descend = func(t tree, n *node, box []side) {
		if n.isLeaf() {
			addLeaf(n.value, box)
			return
		}
		var left uint64
		for level, value := range g[n.column].values {
			if n.goesLeft(value) {
				left |= 1 << level
			}
		}
		descend(t, &t[n.left], narrowed(box, side{n.column, left}))
		descend(t, &t[n.right], narrowed(box, side{n.column, ^left}))
	}
	for _, t := range f.trees {
		descend(t, &t[0], nil)
	}
}
