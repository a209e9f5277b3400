package problems

import "math"

const (
	candidates   = 10 // nearest neighbours that a new edge may lead to
	longestChain = 12 // moves
)

// breadths says how many moves are tried at the first steps of a chain. Later
// steps try one.
var breadths = [...]int{5, 3}

// chain opens a tour into a path, and changes the path's end for as long as the
// edges removed outweigh those added, until closing it gives a shorter tour.
type chain struct {
	tour
	problem    *TSP
	neighbours [][]neighbour // of each city, nearest first; found when first needed
	start      uint16        // of the path
	links      []relink
	read       int // distances, since the last payment
}

type neighbour struct {
	city     uint16
	distance int32
}

// relink is a move that leads the path's end to the city joined.
//
// A reversal turns round what follows that city. A transposition frees the city
// before it, and leads that to a second city further on.
type relink struct {
	end, joined, freed, second, newEnd uint16
	reversal                           bool
	gain                               int64 // of the open path, since the chain began
}

func newChain(t *TSP) chain {
	c := chain{tour: newTour(t.cities), problem: t, neighbours: make([][]neighbour, t.cities), links: make([]relink, 0, longestChain)}
	storage := make([]neighbour, t.cities*candidates)
	for city := range c.neighbours {
		c.neighbours[city] = storage[city*candidates:][:0:candidates]
	}
	return c
}

func (c *chain) distance(from, to uint16) int64 {
	c.read++
	return c.problem.distance(from, to)
}

func (c *chain) nearest(city uint16) []neighbour {
	if len(c.neighbours[city]) == 0 {
		for other := range uint16(len(c.cities)) {
			if other != city {
				c.neighbours[city] = ranked(c.neighbours[city], neighbour{other, int32(c.distance(city, other))},
					func(a, b neighbour) bool { return a.distance < b.distance })
			}
		}
	}
	return c.neighbours[city]
}

// ranked inserts an entry into a sorted list, which drops its last when full.
func ranked[T any](list []T, entry T, before func(a, b T) bool) []T {
	if len(list) < cap(list) {
		list = append(list, entry)
	} else if !before(entry, list[len(list)-1]) {
		return list
	}
	at := len(list) - 1
	for ; at > 0 && before(entry, list[at-1]); at-- {
		list[at] = list[at-1]
	}
	list[at] = entry
	return list
}

// from opens the tour after a city, and returns by how much a chain shortens
// it. Unless that is 0, the chain's links stay applied.
func (c *chain) from(end uint16) int64 {
	c.start, c.links = c.next(end), c.links[:0]
	return c.extend(end, c.distance(end, c.start))
}

func (c *chain) extend(end uint16, gain int64) int64 {
	var storage [8]relink
	depth, breadth := len(c.links), 1
	if depth < len(breadths) {
		breadth = breadths[depth]
	}
	promising, best, most := storage[:0:breadth], relink{}, int64(math.MinInt64)
	c.eachLink(end, gain, func(l relink) {
		if closed := l.gain - c.distance(l.newEnd, c.start); closed > most {
			best, most = l, closed
		}
		promising = ranked(promising, l, func(a, b relink) bool { return a.gain > b.gain })
	})
	if most > 0 {
		c.apply(best)
		return most
	}
	for i := 0; i < len(promising) && depth+1 < longestChain; i++ {
		c.apply(promising[i])
		if closed := c.extend(promising[i].newEnd, promising[i].gain); closed > 0 {
			return closed
		}
		c.undo(depth)
	}
	return 0
}

// eachLink yields the moves after which the gain stays positive, and that remove
// no edge which the chain has added.
func (c *chain) eachLink(end uint16, gain int64, yield func(relink)) {
	for _, first := range c.nearest(end) {
		joined, left := first.city, gain-int64(first.distance)
		if c.read++; left <= 0 {
			return
		}
		if after := c.next(joined); c.problem.symmetric && after != end && !c.added(joined, after) {
			yield(relink{end, joined, after, after, after, true, left + c.distance(joined, after)})
		}
		freed := c.previous(joined)
		if joined == c.start || c.added(freed, joined) {
			continue
		}
		left += c.distance(freed, joined)
		for _, second := range c.nearest(freed) {
			if c.read++; left <= int64(second.distance) {
				break
			}
			newEnd := c.previous(second.city)
			if steps := c.steps(joined, second.city); 0 < steps && steps <= c.steps(joined, end) && !c.added(newEnd, second.city) {
				yield(relink{end, joined, freed, second.city, newEnd, false, left - int64(second.distance) + c.distance(newEnd, second.city)})
			}
		}
	}
}

func (c *chain) added(a, b uint16) bool {
	for _, l := range c.links {
		if l.end == a && l.joined == b || l.end == b && l.joined == a || l.freed == a && l.second == b || l.freed == b && l.second == a {
			return true
		}
	}
	return false
}

func (c *chain) apply(l relink) {
	if c.links = append(c.links, l); l.reversal {
		c.reverse(l.newEnd, l.end)
	} else {
		c.transpose(l.joined, l.second, l.end)
	}
}

// undo takes back all but the first links.
func (c *chain) undo(kept int) {
	for ; len(c.links) > kept; c.links = c.links[:len(c.links)-1] {
		if l := c.links[len(c.links)-1]; l.reversal {
			c.reverse(l.end, l.newEnd)
		} else {
			c.transpose(l.second, l.joined, l.newEnd)
		}
	}
}
