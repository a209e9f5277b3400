package problems

import (
	_ "embed" // for LOLIB's table
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

//go:embed lolib.txt
var lolibTable string

// BestKnown returns the best published objective of an instance of Taillard,
// LOLIB, QAPLIB or TSPLIB. They are recognised by content, and a LOLIB matrix that
// is not normalised gets the value that holds for it. For those whose content is
// not on record it needs the library's name, such as N-be75oi, nug30 or gr17.
func BestKnown(instance Instance, name string) (objective float64, ok bool) {
	switch p := instance.(type) {
	case *Flowshop:
		class, i, ok := p.amongTaillards()
		return float64(class.flowtimes[i]), ok
	case *Makespan:
		class, i, ok := p.shop.amongTaillards()
		return float64(class.makespans[i]), ok
	case *QAP:
		return lookUp(qaplibTable, p, name, 2)
	case *TSP:
		return lookUp(tsplibTable, p, name, 1.25)
	case *Ordering:
		return p.bestKnown(name)
	}
	return 0, false
}

func (f *Flowshop) amongTaillards() (taillardClass, int, bool) {
	for _, class := range taillardClasses {
		if class.jobs != f.jobs || class.machines != f.machines {
			continue
		}
		for i, seed := range class.seeds {
			if known, err := taillardFlowshop(f.jobs, f.machines, &seed); err == nil && slices.Equal(known.times, f.times) {
				return class, i, true
			}
		}
	}
	return taillardClass{}, 0, false
}

func (o *Ordering) bestKnown(name string) (float64, bool) {
	normal, offset := o.normalised()
	content := digest("lop", normal)
	for _, line := range input.Lines(lolibTable) {
		if isComment(line) {
			continue
		}
		entry := strings.Fields(line)
		value, _ := strconv.ParseFloat(entry[1], 64)
		if entry[2] == content || entry[2] == "-" && strings.EqualFold(entry[0], name) && offset == 0 && o.nearlyReaches(value) {
			return value + float64(offset), true
		}
	}
	return 0, false
}

// normalised takes the smaller of each pair of opposite entries off both, which
// lowers the objective of every order by offset.
func (o *Ordering) normalised() (weights []int64, offset int64) {
	n := o.items
	weights = make([]int64, n*n)
	for a := range n {
		for b := range a {
			common := min(o.weights[a*n+b], o.weights[b*n+a])
			weights[a*n+b], weights[b*n+a] = o.weights[a*n+b]-common, o.weights[b*n+a]-common
			offset += common
		}
	}
	return weights, offset
}

// nearlyReaches guards against another matrix under a known name: on LOLIB's
// instances, a local optimum is just below the optimum.
func (o *Ordering) nearlyReaches(optimum float64) bool {
	const largestGap = 0.03
	x, free := algebra.Identity(o.items), func(float64) bool { return true }
	reached := -o.NewLocalSearch()(x, o.Cost(x), free)
	return (1-largestGap)*optimum <= reached && reached <= optimum
}
