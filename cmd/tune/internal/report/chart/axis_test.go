package chart

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTicksAreRound(t *testing.T) {
	for want, axis := range map[string]Axis{
		"0 0.2 0.4 0.6 0.8 1": Numbers("", false, 0, 1),
		"-0.1 0 0.1 0.2 0.3":  Numbers("", true, -0.1, 0.3),
		"0.001 0.01 0.1 1":    Numbers("", true, 0.001, 1),
		"2 5 10 20":           Numbers("", true, 2, 30),
		"0 1e9 2e9 3e9":       Numbers("", false, 0, 3e9, math.NaN()),
	} {
		var labels []string
		for _, tick := range axis.ticks() {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnyTwoNumbersGiveAnAxis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.Float64().Draw(t, "a"), rapid.Float64().Draw(t, "b")
		axis := Numbers("", rapid.Bool().Draw(t, "log"), a, b)
		if low, high := axis.place(min(a, b)), axis.place(max(a, b)); !(0 < low && low <= high && high < 1) {
			t.Errorf("placed at %g and %g", low, high)
		}
		if n := len(axis.ticks()); n < 1 || n > 7 {
			t.Errorf("%d ticks", n)
		}
	})
}

func TestClipKeepsBothEnds(t *testing.T) {
	if got := Clip("restart_interval_é\n", 12); got != `restar…l_é\n` {
		t.Errorf("got %q", got)
	}
}
