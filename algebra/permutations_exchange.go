package algebra

// exchanger is ⊙ for the generating set of exchanges. An exchange splits a
// cycle in two if it holds both items, and otherwise joins their cycles.
type exchanger struct {
	items []uint16 // those that are out of place, cycle after cycle
	ends  []int    // of each cycle in items

	exchanges       [][2]uint16
	identity        Permutation
	product, prefix Permutation
	labels          []uint16
}

func newExchanger(n int) *exchanger {
	return &exchanger{
		items: make([]uint16, n), ends: make([]int, n/2), exchanges: make([][2]uint16, n),
		identity: Identity(n), product: Identity(n), prefix: Identity(n), labels: make([]uint16, n),
	}
}

// weight returns n minus the number of cycles, and lists those of two items or more.
func (e *exchanger) weight(x Permutation) int {
	rest, items, ends := e.product[:len(x)], e.items[:0], e.ends[:0]
	copy(rest, x)
	for first := range rest {
		if int(rest[first]) == first {
			continue
		}
		for item := uint16(first); rest[item] != item; {
			items = append(items, item)
			item, rest[item] = rest[item], item
		}
		ends = append(ends, len(items))
	}
	e.items, e.ends = items, ends
	return len(items) - len(ends)
}

// shorten keeps the first k exchanges of a uniformly random minimal decomposition.
//
// The exchanges that make a cycle are the edges of a tree on its items, and the
// edges of any tree, in any order, make some cycle (Dénes, 1959). So it draws a
// tree for each cycle, and labels the vertices to make their product equal x.
func (e *exchanger) shorten(x Permutation, k int, rng *Rand) {
	exchanges, product, prefix := e.drawForest(rng), e.product[:len(e.items)], e.prefix[:len(e.items)]
	copy(product, e.identity)
	applyExchanges(product, exchanges[:k])
	copy(prefix, product)
	applyExchanges(product, exchanges[k:])

	labels, start := e.labels, 0
	for _, end := range e.ends {
		vertex := uint16(start + rng.IntN(end-start))
		for _, item := range e.items[start:end] {
			labels[vertex], vertex = item, product[vertex]
		}
		start = end
	}
	for vertex, image := range prefix {
		x[labels[vertex]] = labels[image]
	}
}

// drawForest returns, in a random order, the edges of a tree on each cycle's
// range of items. But for its labels, a tree is uniform (Aldous, 1990).
func (e *exchanger) drawForest(rng *Rand) [][2]uint16 {
	edges, count, start := e.exchanges, 0, 0
	for _, end := range e.ends {
		for vertex := start + 1; vertex < end; vertex++ {
			parent, place := min(start+rng.IntN(end-start), vertex-1), rng.IntN(count+1)
			edges[count], edges[place] = edges[place], [2]uint16{uint16(vertex), uint16(parent)}
			count++
		}
		start = end
	}
	return edges[:count]
}

func applyExchanges(x Permutation, exchanges [][2]uint16) {
	for _, pair := range exchanges {
		x[pair[0]], x[pair[1]] = x[pair[1]], x[pair[0]]
	}
}

// lengthen makes exchanges that are each uniform among those that join two cycles.
func (e *exchanger) lengthen(x Permutation, steps int, rng *Rand) {
	parents, start := e.labels, 0 // a union-find forest of the cycles
	copy(parents, e.identity)
	for _, end := range e.ends {
		for _, item := range e.items[start:end] {
			parents[item] = e.items[start]
		}
		start = end
	}
	root := func(item int) int {
		for int(parents[item]) != item {
			parents[item] = parents[parents[item]]
			item = int(parents[item])
		}
		return item
	}
	for steps > 0 {
		i, j := rng.IntN(len(x)), rng.IntN(len(x))
		if a, b := root(i), root(j); a != b {
			x[i], x[j], parents[a] = x[j], x[i], uint16(b)
			steps--
		}
	}
}
