// Package spec is a space as plain data: what the builders and the readers of
// files produce, and what a study stores.
package spec

import (
	"encoding/json"
	"fmt"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// The limits of a space.
const (
	MaxFileSize   = 4 * input.MiB
	MaxParameters = 10_000
	MaxForbidden  = 50_000
	MaxTerms      = 500_000 // names, values and operators of all expressions together
	MaxDigits     = 15
)

// The errors for a space past the limits.
var (
	ErrTooManyParameters = fmt.Errorf("more parameters than the limit of %d", MaxParameters)
	ErrTooManyForbidden  = fmt.Errorf("more forbidden clauses than the limit of %d", MaxForbidden)
)

// The kinds of parameter.
const (
	Real        = "real"
	Integer     = "integer"
	Categorical = "categorical"
	Ordinal     = "ordinal"
)

// Space is a space before it is checked.
type Space struct {
	Parameters      []Parameter  `json:"parameters"`
	Forbidden       []Expression `json:"forbidden,omitempty"`
	DefaultsGuessed bool         `json:"defaults_guessed,omitempty"`
	File            string       `json:"-"`
}

// Parameter is one declaration.
type Parameter struct {
	Name    string     `json:"name"`
	Kind    string     `json:"kind"`
	Low     Bound      `json:"low,omitempty"`
	High    Bound      `json:"high,omitempty"`
	Log     bool       `json:"log,omitempty"`
	Choices []string   `json:"choices,omitempty"`
	Default *string    `json:"default,omitempty"`
	When    Expression `json:"when,omitzero"`
	Switch  *string    `json:"switch,omitempty"`
	Digits  int        `json:"digits,omitempty"` // decimal places of a real
	Python  bool       `json:"python,omitempty"` // a real is spelt as in Python
	Step    float64    `json:"step,omitempty"`   // between the values of a number
	Prior   Prior      `json:"prior,omitzero"`
	// Literals are the choices in JSON, unless all are strings.
	Literals []string `json:"literals,omitempty"`
	Origin   Origin   `json:"-"`
}

// IsNumeric reports whether p has bounds, not a list of values.
func (p *Parameter) IsNumeric() bool { return p.Kind == Real || p.Kind == Integer }

// Origin is the place of a declaration, if it came from a file.
type Origin struct {
	File string
	Line int
}

// Errorf reports bad input at o.
func (o Origin) Errorf(format string, args ...any) error {
	return input.At(o.File, o.Line, format, args...)
}

// Expression is text in the native dialect.
type Expression struct {
	Text   string
	Origin Origin
}

// MarshalText leaves the origin out.
func (e Expression) MarshalText() ([]byte, error) { return []byte(e.Text), nil }

// UnmarshalText inverts MarshalText.
func (e *Expression) UnmarshalText(text []byte) error {
	*e = Expression{Text: string(text)}
	return nil
}

// Bound is a number, or an expression of other parameters.
type Bound string

// IsFixed reports whether b is a number.
func (b Bound) IsFixed() bool {
	_, err := domain.ParseReal(string(b))
	return err == nil
}

// MarshalJSON writes a number as a number, and an expression as a string.
func (b Bound) MarshalJSON() ([]byte, error) {
	if b.IsFixed() && json.Valid([]byte(b)) {
		return []byte(b), nil
	}
	return json.Marshal(string(b))
}

// UnmarshalJSON keeps every digit of a number.
func (b *Bound) UnmarshalJSON(data []byte) error {
	if *b = Bound(data); b.IsFixed() {
		return nil
	}
	return json.Unmarshal(data, (*string)(b))
}

// Sealed lets the readers of files hand a Space to spaces.New, whose Part has
// the same underlying type, without its fields becoming public.
type Sealed struct{ space Space }

// Seal wraps s.
func (s Space) Seal() Sealed { return Sealed{s} }

// Open inverts Seal.
func (s Sealed) Open() Space { return s.space }
