package explain

import (
	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
)

// level turns each observation into what it would have been on an average
// instance, and run to its end. A forest and the normalisation take turns.
func (o *observations) level(runs []normalise.Run, seed uint64) {
	const turns = 4
	for i := range runs {
		runs[i].Cost = o.y[i]
	}
	sample := normalise.NewSample(runs)
	if o.instances = len(sample.ByInstance); o.instances == 1 && !sample.Capped {
		return
	}
	settings := surrogate.Settings{Categories: o.categories, Trees: min(max(12000/len(o.y), 2), 12), LeafSize: 4, Seed: seed}
	expected := make([]float64, len(runs))
	scores := sample.Scores(normalise.Method{}, expected, 1)
	for range turns {
		forest := surrogate.Fit(o.x, scores.Y, settings)
		for i, row := range o.x {
			expected[i], _ = forest.Predict(row)
		}
		scores = sample.Scores(normalise.Method{}, expected, stats.Square(floats.Distance(scores.Y, expected, 2))/float64(len(runs)))
	}
	origin, unit := scores.Cost(0), scores.Cost(1)-scores.Cost(0)
	for i, score := range scores.Y {
		o.y[i] = origin + unit*score
	}
}
