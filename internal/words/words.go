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

// Apart gives two figures with as many digits as show two of their difference.
func Apart(a, b float64) (string, string) {
	gap, size := math.Abs(a/2-b/2)*2, max(math.Abs(a), math.Abs(b))
	if gap == 0 || gap >= size/100 || gap >= 10 && size < 1e12 {
		return Figure(a), Figure(b)
	}
	digits := min(int(math.Floor(math.Log10(size))-math.Floor(math.Log10(gap)))+2, 17)
	return strconv.FormatFloat(a, 'g', digits, 64), strconv.FormatFloat(b, 'g', digits, 64)
}

// P gives a p-value in two digits, or in as many as show on which side of 0.05 it lies.
func P(p float64) string {
	digits := 2
	for p != 0.05 && strconv.FormatFloat(p, 'g', digits, 64) == "0.05" {
		digits++
	}
	return strconv.FormatFloat(p, 'g', digits, 64)
}
