package render

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

// A Rounding shortens the real values of a study's settings for people to read.
type Rounding struct {
	reals map[string]spaces.Parameter
}

// RoundingOf keeps every digit if the target is deterministic, since its runs can tell them all apart.
func RoundingOf(study *journal.Header) Rounding {
	r := Rounding{map[string]spaces.Parameter{}}
	for _, p := range study.Space.Parameters() {
		if p.Kind == spaces.KindReal && p.Step == 0 && !study.Deterministic {
			r.reals[p.Name] = p
		}
	}
	return r
}

// Value keeps two significant digits, and as many more as resolve a hundredth
// of the range and stay inside it.
func (r Rounding) Value(name, text string) string {
	p, isReal := r.reals[name]
	x, err := strconv.ParseFloat(text, 64)
	if !isReal || err != nil {
		return text
	}
	resolution := p.High/100 - p.Low/100
	if p.Log {
		resolution = x * (math.Log(p.High) - math.Log(p.Low)) / 100
	}
	for digits := 2; digits < 15; digits++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
		if rounded == x {
			break
		}
		if math.Abs(rounded-x) <= resolution/2 && p.Low < rounded && rounded < p.High {
			return Number(rounded)
		}
	}
	return text
}

// Setting writes a setting as in "N=20, F=0.19".
func (r Rounding) Setting(config spaces.Config) string {
	var pairs []string
	for name, text := range config.All() {
		pairs = append(pairs, name+"="+r.Value(name, text))
	}
	return strings.Join(pairs, ", ")
}

// Change names a step of an ablation, which gave some parameters the values that they have in a setting.
func (r Rounding) Change(to spaces.Config, names []string) string {
	if len(names) > 2 {
		return fmt.Sprintf("%d changes together", len(names))
	}
	changes := stats.Map(names, func(name string) string { return name + " = " + r.Value(name, to.Text(name)) })
	return cmp.Or(strings.Join(changes, ", "), "default")
}

// Notes returns a note for a table in which a value of the setting is rounded.
func (r Rounding) Notes(config spaces.Config) []string {
	for name, text := range config.All() {
		if r.Value(name, text) != text {
			return []string{"Values are rounded; 'tune export' gives every digit."}
		}
	}
	return nil
}
