package explain

import (
	"math"

	"github.com/aeatune/aeatune/internal/seeds"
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
	const size = 3840 // a multiple of the model's 60 steps, and of most numbers of choices
	rng, categories := seeds.Rand(study.Seed, "explain", 0), study.Space.Categories()
	strata := make([][]int, len(categories))
	for column := range strata {
		strata[column] = rng.Perm(size)
	}
	codes := make([]float64, len(categories))
	for i := range size {
		for column, count := range categories {
			if codes[column] = (float64(strata[column][i]) + 0.5) / size; count > 0 {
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
