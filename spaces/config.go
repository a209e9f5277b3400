package spaces

import (
	"encoding/json"
	"iter"
	"maps"
	"math"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// Config is a legal configuration of a space: a value for each active
// parameter. It is immutable. The zero Config has no space and no values.
type Config struct {
	space  *Space
	values domain.Values
}

// Space returns the space that c belongs to.
func (c Config) Space() *Space { return c.space }

// find returns nil unless the parameter exists and is active.
func (c Config) find(name string) (_ *dimension, raw int64) {
	if c.space != nil {
		if i, found := c.space.index[name]; found && c.values.Active(i) {
			return &c.space.dimensions[i], c.values[i]
		}
	}
	return nil, 0
}

// Active reports whether c has a value of that name.
func (c Config) Active(name string) bool {
	d, _ := c.find(name)
	return d != nil
}

// Text returns a value as the target receives it, or "" if there is none.
func (c Config) Text(name string) string {
	if d, raw := c.find(name); d != nil {
		return d.domain.Format(raw)
	}
	return ""
}

// Float returns a value as a number, also that of a choice such as "20". It is
// NaN if there is no such value or it is a word.
func (c Config) Float(name string) float64 {
	if d, raw := c.find(name); d != nil {
		return d.domain.Number(raw)
	}
	return math.NaN()
}

// Int returns the whole part of a value, exactly. It is 0 where Float is NaN.
func (c Config) Int(name string) int64 {
	if d, raw := c.find(name); d != nil && d.Kind == spec.Integer {
		return raw
	}
	if n, err := strconv.ParseInt(c.Text(name), 10, 64); err == nil {
		return n
	}
	return domain.Truncate(c.Float(name))
}

// All yields the name and text of each active parameter, in the order declared.
func (c Config) All() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for i := 0; c.space != nil && i < len(c.space.dimensions); i++ {
			if d := &c.space.dimensions[i]; c.values.Active(i) && !yield(d.Name, d.domain.Format(c.values[i])) {
				return
			}
		}
	}
}

// Values returns what All yields, which Space.Parse turns back into c.
func (c Config) Values() map[string]string { return maps.Collect(c.All()) }

// String writes c for people, as in N=60,F=0.5.
func (c Config) String() string {
	var pairs []string
	for name, text := range c.All() {
		pairs = append(pairs, name+"="+text)
	}
	return strings.Join(pairs, ",")
}

// Key returns opaque text that two configurations of a space share only if they
// are the same.
func (c Config) Key() string {
	key := make([]byte, 0, 128)
	for i, raw := range c.values {
		// The words that say which parameters are active always count.
		if i >= len(c.space.dimensions) || c.values.Active(i) {
			key = append(strconv.AppendUint(key, uint64(raw), 32), '.')
		}
	}
	return string(key)
}

// MarshalJSON writes an object of the active parameters in order: numbers as
// numbers, categorical and ordinal values as strings.
func (c Config) MarshalJSON() ([]byte, error) {
	object := []byte{'{'}
	for name, text := range c.All() {
		if len(object) > 1 {
			object = append(object, ',')
		}
		object = append(appendJSONString(object, name), ':')
		if d, _ := c.find(name); d.IsNumeric() {
			object = append(object, text...)
		} else {
			object = appendJSONString(object, text)
		}
	}
	return append(object, '}'), nil
}

func appendJSONString(to []byte, text string) []byte {
	quoted, _ := json.Marshal(text) // no string makes it fail
	return append(to, quoted...)
}
