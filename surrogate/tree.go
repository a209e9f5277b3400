package surrogate

import "math"

// A tree is a list of nodes, the root first.
type tree []node

// A node is a leaf, or a split with two children.
type node struct {
	split
	left, right int     // indices in the tree; 0 in a leaf
	value       float64 // weighted mean of the rows that reach the node
	weight      float64 // of those rows
	leftShare   float64 // of the instances, at a split on their features
}

func (n *node) isLeaf() bool { return n.left == 0 }

// A split sends each value of one column left or right.
type split struct {
	column       int
	threshold    float64 // numbers up to this go left
	set          []bool  // the categories that go left; nil for a number
	inactiveLeft bool
}

func (s *split) goesLeft(value float64) bool { return s.side(value) == 1 }

// side is 1 for left and 0 for right. Random splits defeat branch prediction, so loops compute with it.
func (s *split) side(value float64) int {
	if math.IsNaN(value) {
		return bit(s.inactiveLeft)
	} else if s.set != nil {
		return bit(s.set[int(value)])
	}
	return bit(value <= s.threshold)
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// predict averages over the instances if x stops short of their features.
func (t tree) predict(x []float64) float64 { return t.below(&t[0], x) }

func (t tree) below(n *node, x []float64) float64 {
	for !n.isLeaf() {
		if n.column >= len(x) {
			return n.leftShare*t.below(&t[n.left], x) + (1-n.leftShare)*t.below(&t[n.right], x)
		}
		n = t.child(n, x)
	}
	return n.value
}

func (t tree) child(n *node, x []float64) *node {
	if n.goesLeft(x[n.column]) {
		return &t[n.left]
	}
	return &t[n.right]
}
