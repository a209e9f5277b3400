package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"github.com/aeatune/aeatune/internal/stats"
)

// An Axis places numbers, or names, along one side of a chart.
type Axis struct {
	Title     string
	low, high float64
	log       bool
	names     []string
}

// Numbers returns an axis with room for the finite values. It is logarithmic
// if that is asked for and they are all positive.
func Numbers(title string, log bool, values ...float64) Axis {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
	if len(values) == 0 {
		values = []float64{0}
	}
	a := Axis{Title: title, log: log && slices.Min(values) > 0}
	a.low, a.high = a.warp(slices.Min(values)), a.warp(slices.Max(values))
	margin := 0.04 * (a.high - a.low)
	if size := math.Abs(a.high); margin <= 1e-13*size || margin < 1e-300 {
		if margin = size / 10; margin < 1e-300 {
			margin = 0.25
		}
	}
	a.low, a.high = a.low-margin, a.high+margin
	return a
}

// Rows returns an axis of names, the first at the top. They lie at 0, 1, 2 and so on.
func Rows(title string, names []string) Axis {
	return Axis{Title: title, low: float64(len(names)) - 0.5, high: -0.5, names: names}
}

// Columns is like Rows, with the first name at the left.
func Columns(title string, names []string) Axis {
	return Axis{Title: title, low: -0.5, high: float64(len(names)) - 0.5, names: names}
}

// warp quarters plain numbers, so that the span of any two is finite.
func (a Axis) warp(value float64) float64 {
	switch {
	case a.names != nil:
		return value
	case a.log:
		return math.Log10(max(value, math.SmallestNonzeroFloat64))
	}
	return value / 4
}

// place returns where a value lies, from 0 to 1. One beyond an end lies at that end.
func (a Axis) place(value float64) float64 {
	return min(max((a.warp(value)-a.low)/(a.high-a.low), 0), 1)
}

func (a Axis) ticks() (ticks []plot.Tick) {
	if a.names == nil {
		return stats.Map(a.roundValues(), func(v float64) plot.Tick { return plot.Tick{Value: a.place(v), Label: label(v)} })
	}
	every, room := 1, 24
	if a.low < a.high && len(a.names) > 0 { // names side by side share the width
		every = (len(a.names) + 7) / 8
		room = 44 * every / len(a.names)
	}
	for i := 0; i < len(a.names); i += every {
		ticks = append(ticks, plot.Tick{Value: a.place(float64(i)), Label: Clip(a.names[i], room)})
	}
	return ticks
}

// roundValues returns about five, for the ticks.
func (a Axis) roundValues() []float64 {
	if !a.log {
		return multiples(max(4*a.low, -math.MaxFloat64), min(4*a.high, math.MaxFloat64))
	}
	span := a.high - a.low
	if span < 0.9 {
		return multiples(math.Pow(10, a.low), min(math.Pow(10, a.high), math.MaxFloat64))
	}
	digits := []float64{1}
	if span < 1.8 {
		digits = []float64{1, 2, 5}
	} else if span < 3 {
		digits = []float64{1, 3}
	}
	var values []float64
	for power := math.Floor(a.low); power <= a.high; power += math.Ceil(span / 5) {
		for _, digit := range digits {
			if value := digit * math.Pow(10, power); a.low <= a.warp(value) && a.warp(value) <= a.high {
				values = append(values, value)
			}
		}
	}
	return values
}

func multiples(low, high float64) (values []float64) {
	rough := high/6 - low/6
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	step := 10 * power
	for _, digit := range []float64{5, 2, 1} {
		if digit*power >= rough {
			step = digit * power
		}
	}
	for k := math.Ceil(low / step); k*step <= high && len(values) < 7; k++ {
		values = append(values, k*step)
	}
	return values
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

func label(value float64) string {
	if value == 0 {
		return "0"
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 14, 64), 64)
	return shortExponent.Replace(strconv.FormatFloat(value, 'g', -1, 64))
}
