package catalog

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/problems"
)

// OrderText writes a permutation as people read it, with items from 1.
func OrderText(x algebra.Permutation) string {
	items := make([]string, len(x))
	for i, item := range x {
		items[i] = strconv.Itoa(int(item) + 1)
	}
	return strings.Join(items, " ")
}

// BitsText writes a string of n bits, bit 0 first.
func BitsText(x algebra.BitString, n int) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = '0' + byte(x.Bit(i))
	}
	return string(text)
}

// Score returns the objective of a solution written as OrderText or BitsText
// would, or as R, Python or a spreadsheet print and save it.
func Score(instance problems.Instance, solution string) (float64, error) {
	words := itemsOf(solution)
	if landscape, ok := instance.(*problems.Landscape); ok {
		x, err := parseBits(strings.Join(words, ""), landscape.Size())
		if err != nil {
			return 0, err
		}
		return landscape.Objective(x), nil
	}
	x, err := parseOrder(words, instance.Size())
	if err != nil {
		return 0, err
	}
	return instance.(interface {
		Objective(algebra.Permutation) float64
	}).Objective(x), nil
}

// printed matches what R and Python print round the items of a vector.
var printed = lazyregexp.New(`(?m)^ *\[\d+\] +\b|\b(?:c|(?:np\.)?array|np\.int\d+)\(|, dtype=\w+`)

// wholeFloat matches the end of 3.0, and of NumPy's 3.
var wholeFloat = lazyregexp.New(`\.0*(\D|$)`)

func itemsOf(solution string) []string {
	if decoded, err := input.Decode([]byte(solution)); err == nil {
		solution = decoded
	}
	solution, _ = input.Unframe(input.StraightQuotes(solution))
	if header, rest, ok := strings.Cut(strings.TrimSpace(solution), "\n"); ok && strings.ContainsFunc(header, unicode.IsLetter) && !strings.Contains(header, "(") {
		solution = rest
	}
	solution = wholeFloat.ReplaceAllString(printed.ReplaceAllString(solution, " "), "$1")
	return strings.FieldsFunc(solution, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;[](){}<>⟨⟩"'`, r) })
}

func parseBits(text string, n int) (algebra.BitString, error) {
	if other := strings.TrimLeft(text, "01"); other != "" {
		return nil, input.Errorf("the solution holds %q; write its bits as in '0110'", []rune(other)[0])
	}
	if len(text) != n {
		return nil, input.Errorf("the solution has %d bits, but the instance has %d", len(text), n)
	}
	x := algebra.NewBitString(n)
	for i := range n {
		if text[i] == '1' {
			x.Flip(i)
		}
	}
	return x, nil
}

func parseOrder(words []string, n int) (algebra.Permutation, error) {
	if len(words) != n {
		return nil, input.Errorf("the solution has %d items, but the instance has %d; list each of 1 to %d once, as in '3 1 2'", len(words), n, n)
	}
	x, seen := make(algebra.Permutation, n), make([]bool, n+1)
	for i, word := range words {
		item, err := strconv.Atoi(word)
		switch {
		case err != nil || item < 1 || item > n:
			return nil, input.Errorf("the solution holds %q, but the items are numbered from 1 to %d", input.Excerpt(word), n)
		case seen[item]:
			return nil, input.Errorf("the solution holds item %d twice", item)
		}
		x[i], seen[item] = uint16(item-1), true
	}
	return x, nil
}
