package problems

import "github.com/aeatune/aeatune/algebra"

// tour is a cycle of cities in which any stretch can be reversed.
type tour struct {
	cities    algebra.Permutation
	positions []int // of each city
	direction int   // 1 if the tour runs forwards through cities, else −1
}

func newTour(n int) tour { return tour{cities: algebra.Identity(n), positions: make([]int, n)} }

func (t *tour) set(x algebra.Permutation) {
	copy(t.cities, x)
	for at, city := range x {
		t.positions[city] = at
	}
	t.direction = 1
}

// wrap brings a position that is less than one turn out back into range.
func (t *tour) wrap(at int) int {
	if at < 0 {
		return at + len(t.cities)
	} else if at >= len(t.cities) {
		return at - len(t.cities)
	}
	return at
}

func (t *tour) next(city uint16) uint16 { return t.cities[t.wrap(t.positions[city]+t.direction)] }

func (t *tour) previous(city uint16) uint16 { return t.cities[t.wrap(t.positions[city]-t.direction)] }

// steps returns how many edges lead from one city to another.
func (t *tour) steps(from, to uint16) int {
	return t.wrap((t.positions[to] - t.positions[from]) * t.direction)
}

// reverse turns the stretch from first to last round. If that is most of the
// tour, it turns the rest and the direction instead.
func (t *tour) reverse(first, last uint16) {
	length, i, j, step := t.steps(first, last)+1, t.positions[first], t.positions[last], t.direction
	if 2*length > len(t.cities) {
		length, i, j = len(t.cities)-length, t.wrap(j+step), t.wrap(i-step)
		t.direction = -step
	}
	for range length / 2 {
		a, b := t.cities[j], t.cities[i]
		t.cities[i], t.cities[j], t.positions[a], t.positions[b] = a, b, i, j
		i, j = t.wrap(i+step), t.wrap(j-step)
	}
}

// transpose puts the stretch from first to the city before second behind the
// one from second to last.
func (t *tour) transpose(first, second, last uint16) {
	middle := t.previous(second)
	t.reverse(first, last)
	t.reverse(last, second)
	t.reverse(middle, first)
}

// write lists the cities from city 0.
func (t *tour) write(x algebra.Permutation) {
	x[0] = 0
	for i := range x[1:] {
		x[i+1] = t.next(x[i])
	}
}
