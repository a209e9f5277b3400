// Package words puts numbers into sentences and tables.
package words

import (
	"fmt"
	"math"
	"strconv"
)

// Figure gives four significant digits, without an exponent for everyday sizes.
func Figure(x float64) string {
	if size := math.Abs(x); 1000 <= size && size < 1e12 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 4, 64)
}

// Percent gives a share of 1 in whole percent. A trace that is more than rounding is "<1%".
func Percent(share float64) string {
	if 1e-4 < share && share < 0.005 {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

// Counted gives "1 run" or "2 runs".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
