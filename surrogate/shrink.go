package surrogate

import (
	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
)

// shrink pulls each node towards its parent, the more the fewer rows it has
// (the hierarchical shrinkage of Agarwal et al.). The strength is that which
// best predicts hidden rows: none without noise.
func (m *ForestModel) shrink(x [][]float64, y []float64, fold []int) {
	strengths := [...]float64{0, 3, 12, 50, 200}
	var errors [len(strengths)]float64
	trees := m.forest.trees
	for i, row := range x {
		var sums [len(strengths)]float64
		for t := fold[i]; t < len(trees); t += folds {
			n := &trees[t][0]
			floats.AddConst(n.value, sums[:])
			for !n.isLeaf() {
				child := trees[t].child(n, row)
				for k, strength := range strengths {
					sums[k] += (child.value - n.value) / (1 + strength/n.weight)
				}
				n = child
			}
		}
		for k, sum := range sums {
			errors[k] += stats.Square(sum*folds/float64(len(trees)) - y[i])
		}
	}
	if len(y) >= fewestToShrink {
		m.strength = strengths[floats.MinIdx(errors[:])]
	}
	for _, t := range trees {
		t.shrink(0, t[0].value, m.strength)
	}
}

func (t tree) shrink(at int, value, strength float64) {
	n := &t[at]
	if !n.isLeaf() {
		for _, child := range [...]int{n.left, n.right} {
			t.shrink(child, value+(t[child].value-n.value)/(1+strength/n.weight), strength)
		}
	}
	n.value = value
}
