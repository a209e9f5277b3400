package history

import "github.com/aeatune/aeatune/tuner/internal/model"

func condense(features [][]float64) [][]float64 { return model.Traits(features) }
