package words_test

import (
	"testing"

	"github.com/aeatune/aeatune/internal/words"
)

func TestFiguresThatDifferLookDifferent(t *testing.T) {
	for want, c := range map[string][2]float64{
		"5.75 10": {5.75, 10}, "100.012 100.025": {100.0123, 100.0251}, "1000000.25 1000000.5": {1e6 + 0.25, 1e6 + 0.5},
		"123457 123999": {123456.7, 123999}, "3 3": {3, 3},
	} {
		if a, b := words.Apart(c[0], c[1]); a+" "+b != want {
			t.Errorf("got %s and %s, want %s", a, b, want)
		}
	}
}

func TestPStaysOnItsSideOfTheThreshold(t *testing.T) {
	for p, want := range map[float64]string{0.04996: "0.04996", 0.0503: "0.0503", 0.05: "0.05", 0.1094: "0.11"} {
		if got := words.P(p); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
