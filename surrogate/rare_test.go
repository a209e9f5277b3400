package surrogate

import (
	"math"
	"math/rand/v2"
	"testing"
)

// events returns 400 rows of a number, a category and a number that is often inactive.
func events(seed uint64, chance func(x []float64) float64) (x [][]float64, y []float64) {
	rng := rand.New(rand.NewPCG(seed, 0))
	for range 400 {
		row := []float64{rng.Float64(), float64(rng.IntN(3)), rng.Float64()}
		if row[1] == 0 {
			row[2] = math.NaN()
		}
		if x, y = append(x, row), append(y, 0); rng.Float64() < chance(row) {
			y[len(y)-1] = 10
		}
	}
	return x, y
}

func TestRareForestFindsWhereEventsStrikeAndInventsNothing(t *testing.T) {
	safe, unsafe := []float64{0.3, 0, math.NaN()}, []float64{0.3, 2, 0.9}
	for name, chance := range map[string]func([]float64) float64{
		"at random":           func([]float64) float64 { return 0.1 },
		"by category":         func(x []float64) float64 { return 0.15 * float64(bit(x[1] == 2)) },
		"by an active number": func(x []float64) float64 { return float64(bit(x[2] > 0.8)) },
	} {
		right := 0
		for seed := range uint64(20) {
			x, y := events(seed, chance)
			forest := FitRare(x, y, Settings{Categories: []int{0, 3, 0}, Seed: seed})
			low, _ := forest.Predict(safe)
			high, _ := forest.Predict(unsafe)
			right += bit(math.Abs(low-10*chance(safe)) < 0.4 && math.Abs(high-10*chance(unsafe)) < 0.7)
		}
		if right < 16 {
			t.Errorf("%s: %d of 20 forests are right", name, right)
		}
	}
}
