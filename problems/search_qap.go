package problems

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

// tabuPatience·n steps without a new best end the tabu search.
const tabuPatience = 10

// placements holds, for each position and item, what the item would add there
// while all the others stay where they are.
type placements [][]int64

// reset leaves only what the diagonals add.
func (p placements) reset(q *QAP) {
	for i, row := range p {
		for item := range row {
			row[item] = q.a[i][i] * q.b[item][item]
		}
	}
}

// place adds the terms with an item at a position.
func (p placements) place(q *QAP, at int, item uint16) {
	for k, side := range q.sides {
		transposed := q.sides[len(q.sides)-1-k]
		for i := range p {
			addMultiple(p[i], side.a[i][at], transposed.b[item])
		}
	}
}

func addMultiple(row []int64, factor int64, values []int64) {
	if row = row[:len(values)]; factor != 0 {
		for i, value := range values {
			row[i] += factor * value
		}
	}
}

func zeros(n int) [][]int64 { return matrix(n, n, func(_, _ int) int64 { return 0 }) }

// Construct is a greedy heuristic. It fills the positions from the heaviest to
// the lightest, each with the item that adds least: exactly with the items
// placed, and on average with the others.
func (q *QAP) Construct(x algebra.Permutation, _ *algebra.Rand, pay Meter) {
	n := q.Size()
	weightA, weightB := make([]float64, n), make([]float64, n)
	for i := range n {
		for j := range n {
			weightA[i] += float64(q.a[i][j] + q.a[j][i])
			weightB[i] += float64(q.b[i][j] + q.b[j][i])
		}
	}
	positions, adds := algebra.Identity(n), placements(zeros(n))
	copy(x, positions)
	slices.SortStableFunc(positions, func(i, j uint16) int { return cmp.Compare(weightA[j], weightA[i]) })
	adds.reset(q)
	for ; len(positions) > 1 && pay(float64(len(q.sides))); positions = positions[1:] {
		at := positions[0]
		unplaced := weightA[at] * float64(len(positions)-1) / float64(2*n*n)
		estimate := func(holder uint16) float64 {
			return float64(adds[at][x[holder]]) + float64(unplaced*weightB[x[holder]])
		}
		holder := slices.MinFunc(positions, func(i, j uint16) int { return cmp.Compare(estimate(i), estimate(j)) })
		x[at], x[holder] = x[holder], x[at]
		adds.place(q, int(at), x[at])
	}
}

// tabuSearch exchanges two items at each step, and judges an exchange in O(1).
type tabuSearch struct {
	*QAP
	adds        placements
	mutual      factors   // each matrix plus its transpose
	tabuUntil   [][]int64 // the last step at which an item may not return to a position
	current     algebra.Permutation
	own, change []int64 // scratch, by position and by item
	rng         algebra.Rand
}

// NewLocalSearch returns a short run of Taillard's (1991) robust tabu search over
// all exchanges, which takes O(n²) for each step. It descends to a local optimum
// and goes on for as long as it soon finds better ones.
func (q *QAP) NewLocalSearch() LocalSearch[algebra.Permutation] {
	n := q.Size()
	s := &tabuSearch{
		QAP: q, adds: zeros(n), mutual: factors{blend(q.a, 1, 1), blend(q.b, 1, 1)}, tabuUntil: zeros(n),
		current: algebra.Identity(n), own: make([]int64, n), change: make([]int64, n),
	}
	return s.improve
}

func (s *tabuSearch) improve(x algebra.Permutation, cost float64, pay Meter) float64 {
	n, update := int64(len(x)), float64(len(s.sides))
	copy(s.current, x)
	s.adds.reset(s.QAP)
	for at, item := range x {
		if !pay(update) {
			return cost
		}
		s.adds.place(s.QAP, at, item)
		clear(s.tabuUntil[at])
	}
	present, least := int64(cost), int64(cost)
	for step, idle := int64(1), int64(0); idle < tabuPatience*n && pay(1+update); step, idle = step+1, idle+1 {
		i, j, change := s.bestExchange(step, least-present)
		if i == j {
			continue
		}
		tenure := n/2 + int64(s.rng.IntN(int(n)))
		s.tabuUntil[i][s.current[i]], s.tabuUntil[j][s.current[j]] = step+tenure, step+tenure
		s.exchange(i, j)
		if present += change; present < least {
			least, idle = present, -1
			copy(x, s.current)
		}
	}
	return float64(least)
}

// bestExchange returns two equal positions if every exchange is tabu. One that
// changes the cost by less than aspiration never is.
func (s *tabuSearch) bestExchange(step, aspiration int64) (first, second int, least int64) {
	x, own := s.current, s.own[:len(s.current)]
	least = math.MaxInt64
	for i, item := range x {
		adds, a, b := s.adds[i], s.mutual.a[i][:i], s.mutual.b[item]
		own[i] = adds[item]
		for j, other := range x[:i] {
			change := adds[other] + s.adds[j][item] - own[i] - own[j] + a[j]*b[other]
			if change < least && (change < aspiration || s.tabuUntil[i][other] < step || s.tabuUntil[j][item] < step) {
				first, second, least = i, j, change
			}
		}
	}
	return first, second, least
}

func (s *tabuSearch) exchange(i, j int) {
	x := s.current
	x[i], x[j] = x[j], x[i]
	for k, side := range s.sides {
		transposed := s.sides[len(s.sides)-1-k]
		copy(s.change, transposed.b[x[i]])
		addMultiple(s.change, -1, transposed.b[x[j]])
		for at, a := range side.a {
			addMultiple(s.adds[at], a[i]-a[j], s.change)
		}
	}
}
