package problems

import (
	_ "embed" // for the libraries' tables
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

var (
	//go:embed qaplib.txt
	qaplibTable string
	//go:embed tsplib.txt
	tsplibTable string
)

// minimised is an instance whose objective is its cost.
type minimised interface {
	Instance
	Problem[algebra.Permutation]
	Constructive[algebra.Permutation]
	Improvable[algebra.Permutation]
}

// lookUp finds an instance in a table of names, sizes, values and digests. Where
// the digest is not on record, name and size must match, and a local search must
// end between the value and largestRatio times it.
func lookUp(table string, p minimised, name string, largestRatio float64) (float64, bool) {
	content, size := p.Digest(), strconv.Itoa(p.Size())
	var named []float64
	for _, line := range input.Lines(table) {
		if entry := strings.Fields(line); !isComment(line) && entry[1] == size {
			value, _ := strconv.ParseFloat(entry[2], 64)
			if entry[3] == content {
				return value, true
			} else if entry[3] == "-" && strings.EqualFold(entry[0], name) {
				named = append(named, value)
			}
		}
	}
	if named == nil {
		return 0, false
	}
	x, free := algebra.Identity(p.Size()), func(float64) bool { return true }
	p.Construct(x, algebra.NewRand(0), free)
	if reached := p.NewLocalSearch()(x, p.Cost(x), free); reached < named[0] || reached > largestRatio*named[0] {
		return 0, false
	}
	return named[0], true
}
