package domain

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// ParseReal reads a finite decimal number.
func ParseReal(text string) (float64, error) {
	text = strings.TrimSpace(text)
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "0123456789+-.eE") != "" {
		return 0, fmt.Errorf("%q is not a finite number", input.Excerpt(text))
	}
	return x + 0, nil // adding zero turns -0 into 0
}

// ParseInteger reads a whole number exactly, also from 1e2 or 100.0.
func ParseInteger(text string) (int64, error) {
	const longest = 100
	text = strings.TrimSpace(text)
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, nil
	}
	if x, err := ParseReal(text); err == nil && x == math.Trunc(x) && len(text) <= longest {
		if x == 0 {
			return 0, nil // whatever the exponent, which could be costly to apply
		}
		if exact, ok := new(big.Rat).SetString(text); ok && exact.IsInt() && exact.Num().IsInt64() {
			return exact.Num().Int64(), nil
		}
	}
	return 0, fmt.Errorf("%q is not a whole number of at most 64 bits", input.Excerpt(text))
}

// FormatReal writes the shortest text that reads back as x, with an exponent
// only if it is very large or small.
func FormatReal(x float64) string { return formatBetween(x, 1e-9, 1e21) }

// FormatPython writes x as Python does: 1.0, 0.0001, 1e-05.
func FormatPython(x float64) string {
	text := formatBetween(x, 1e-4, 1e16)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

func formatBetween(x, plainFrom, plainBelow float64) string {
	if size := math.Abs(x); x != 0 && (size < plainFrom || size >= plainBelow) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Round gives the float64 nearest to x rounded to a number of decimal places,
// which may be negative.
func Round(x float64, places int) float64 {
	const exactPowers = 22
	switch {
	case math.Abs(x)*math.Pow10(places/2)*math.Pow10(places-places/2) >= 0x1p50:
		return x // x has no such digits to lose
	case 0 <= places && places <= exactPowers:
		scale := math.Pow10(places)
		return math.Round(x*scale)/scale + 0
	case -exactPowers <= places && places < 0:
		scale := math.Pow10(-places)
		return math.Round(x/scale)*scale + 0
	}
	digits := math.Round(x * math.Pow10(places/2) * math.Pow10(places-places/2))
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", digits, -places), 64)
	return rounded + 0
}

func outside(d Domain, text string, low, high int64) error {
	return fmt.Errorf("%s is outside [%s, %s]", input.Excerpt(text), d.Format(low), d.Format(high))
}
