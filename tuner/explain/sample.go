package explain

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner"
)

// A sample of legal settings stands for the whole space.
type sample struct {
	configs []spaces.Config
	encoded [][]float64
}

// sampleOf draws a Latin hypercube, which covers each range more evenly than
// chance would, and replaces what is forbidden by legal settings at random.
func sampleOf(study *tuner.Study) (s sample, err error) {
	rng, categories := seeds.Rand(study.Seed, "explain", 0), study.Space.Categories()
	size := 3840 // a multiple of the model's 60 steps, and of most numbers of choices
	if len(categories) > mostDetailed {
		size /= 4 // to spare memory
	}
	strata := stats.Map(categories, func(int) []int { return rng.Perm(size) })
	codes := make([]float64, len(categories))
	for i := range size {
		for column, count := range categories {
			if codes[column] = (float64(strata[column][i]) + 0.5) / float64(size); count > 0 {
				codes[column] = math.Floor(codes[column] * float64(count))
			}
		}
		config, legal := study.Space.Decode(codes)
		if !legal {
			if config, err = study.Space.Sample(rng); err != nil {
				return s, err
			}
		}
		s.configs, s.encoded = append(s.configs, config), append(s.encoded, study.Space.Encode(config))
	}
	return s, nil
}

// nearest returns, for each of some rising codes, the row of the sample that comes closest in a column.
func (s sample) nearest(column int, codes []float64) []int {
	rows, gaps := make([]int, len(codes)), slices.Repeat([]float64{math.Inf(1)}, len(codes))
	for i, row := range s.encoded {
		above, _ := slices.BinarySearch(codes, row[column])
		for k := max(above-1, 0); k <= above && k < len(codes); k++ {
			if gap := math.Abs(row[column] - codes[k]); gap < gaps[k] {
				rows[k], gaps[k] = i, gap
			}
		}
	}
	return rows
}
