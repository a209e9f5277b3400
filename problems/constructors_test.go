package problems

import (
	"math"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/algebra"
)

func errorOf[T any](_ T, err error) error { return err }

func TestConstructorsNameWhatIsWrong(t *testing.T) {
	term := func(bits []int, values ...float64) []Subfunction { return []Subfunction{{bits, values}} }
	for want, err := range map[string]error{
		"jobs, not 0":             errorOf(NewFlowshop(nil)),
		"jobs, not 10001":         errorOf(NewFlowshop(make([][]int64, algebra.MaxItems+1))),
		"machines, not 0":         errorOf(NewFlowshop([][]int64{{}})),
		"job 2 has 1 times":       errorOf(NewFlowshop([][]int64{{1, 2}, {3}})),
		"takes -1 on machine 2":   errorOf(NewFlowshop([][]int64{{1, -1}})),
		"times must be from 0 to": errorOf(NewFlowshop([][]int64{{1 << 60}})),
		"items, not 0":            errorOf(NewOrdering(nil)),
		"row 2 has 1 numbers":     errorOf(NewOrdering([][]int64{{0, 1}, {1}})),
		"row 2, column 1 holds":   errorOf(NewOrdering([][]int64{{0, 1}, {math.MinInt64, 0}})),
		"bits, not 0":             errorOf(NewLandscape(0, term([]int{0}, 1, 2))),
		"one sub-function":        errorOf(NewLandscape(1, nil)),
		"reads 0 bits":            errorOf(NewLandscape(1, term(nil, 1))),
		"has 1 values":            errorOf(NewLandscape(1, term([]int{0}, 1))),
		"reads bit 1":             errorOf(NewLandscape(1, term([]int{1}, 1, 2))),
		"the value NaN":           errorOf(NewLandscape(1, term([]int{0}, 1, math.NaN()))),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestLandscapeSumsDecimalsExactly(t *testing.T) {
	landscape, err := NewLandscape(1, []Subfunction{{[]int{0}, []float64{0.1, 0}}, {[]int{0}, []float64{0.2, 0}}})
	if err != nil {
		t.Fatal(err)
	}
	if got := landscape.Objective(algebra.NewBitString(1)); got != 0.3 {
		t.Errorf("0.1 + 0.2 = %v", got)
	}
}
