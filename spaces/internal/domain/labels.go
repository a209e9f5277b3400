package domain

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"

	"github.com/aeatune/aeatune/internal/input"
)

// MaxLabels is the most values that one parameter can list.
const MaxLabels = 100_000

// Labels is a list of texts. Ordered ones are encoded like integers, others as
// their position.
type Labels struct {
	Values  []string
	Ordered bool

	*Integers   // the positions
	numbers     []float64
	numeric     int
	position    map[string]int64
	byLooseForm func() map[string][]int64
}

// NewLabels refuses an empty list and a repeated value.
func NewLabels(values []string, ordered bool) (*Labels, error) {
	if len(values) == 0 {
		return nil, errors.New("it has no values")
	}
	if len(values) > MaxLabels {
		return nil, fmt.Errorf("more values than the limit of %d", MaxLabels)
	}
	l := &Labels{
		Values: values, Ordered: ordered, Integers: NewIntegers(0, int64(len(values)-1), false),
		numbers: make([]float64, len(values)), position: make(map[string]int64, len(values)),
	}
	for i, value := range values {
		if l.Has(value) {
			return nil, fmt.Errorf("the value %q is listed twice", input.Excerpt(value))
		}
		l.position[value], l.numbers[i] = int64(i), math.NaN()
		if x, err := ParseReal(value); err == nil {
			l.numbers[i] = x
			l.numeric++
		}
	}
	l.byLooseForm = sync.OnceValue(l.indexByLooseForm)
	return l, nil
}

// Has reports whether text is, letter for letter, one of the values.
func (l *Labels) Has(text string) bool {
	_, found := l.position[text]
	return found
}

// SomeNumeric reports whether any value reads as a number.
func (l *Labels) SomeNumeric() bool { return l.numeric > 0 }

// AllNumeric reports whether every value reads as a number.
func (l *Labels) AllNumeric() bool { return l.numeric == len(l.Values) }

// Decode implements Domain.
func (l *Labels) Decode(code float64) int64 {
	if l.Ordered {
		return l.Integers.Decode(code)
	}
	return int64(min(max(code+0.5, 0), float64(l.high)))
}

// Encode implements Domain.
func (l *Labels) Encode(raw int64) float64 {
	if l.Ordered {
		return l.Integers.Encode(raw)
	}
	return float64(raw)
}

// Parse implements Domain. Another letter case, or another spelling of a
// number, will do if it fits one value only.
func (l *Labels) Parse(text string) (int64, error) {
	if position, found := l.position[text]; found {
		return position, nil
	}
	if positions := l.byLooseForm()[looseForm(text)]; len(positions) == 1 {
		return positions[0], nil
	}
	return 0, input.Unknown("value", text, l.Values)
}

// looseForm is the same for texts that differ in case or spell one number.
func looseForm(text string) string {
	if x, err := ParseReal(text); err == nil {
		return FormatReal(x)
	}
	return strings.ToLower(strings.TrimSpace(text))
}

func (l *Labels) indexByLooseForm() map[string][]int64 {
	index := map[string][]int64{}
	for i, value := range l.Values {
		key := looseForm(value)
		index[key] = append(index[key], int64(i))
	}
	return index
}

// Format implements Domain.
func (l *Labels) Format(raw int64) string { return l.Values[raw] }

// Number implements Domain.
func (l *Labels) Number(raw int64) float64 { return l.numbers[raw] }
