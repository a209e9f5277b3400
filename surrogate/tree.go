package surrogate

import "math"

// A tree is a list of nodes, the root first.
type tree []node

// A node is a leaf, or a split with two children.
type node struct {
	split
	left, right int     // indices in the tree; 0 in a leaf
	value       float64 // weighted mean of the rows that reach the node
}

func (n *node) isLeaf() bool { return n.left == 0 }

// A split sends each value of one column left or right.
type split struct {
	column       int
	threshold    float64 // numbers up to this go left
	set          []bool  // the categories that go left; nil for a number
	inactiveLeft bool
}

func (s *split) goesLeft(value float64) bool {
	switch {
	case math.IsNaN(value):
		return s.inactiveLeft
	case s.set != nil:
		return s.set[int(value)]
	default:
		return value <= s.threshold
	}
}

func (t tree) predict(x []float64) float64 {
	n := &t[0]
	for !n.isLeaf() {
		if n.goesLeft(x[n.column]) {
			n = &t[n.left]
		} else {
			n = &t[n.right]
		}
	}
	return n.value
}
