//go:build unix

package command

import (
	"regexp"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

func TestCostPattern(t *testing.T) {
	space, _ := spaces.New(spaces.Real("x", 0, 1))
	for _, c := range []struct {
		pattern, script string
		status          target.Status
		cost            float64
	}{
		{`\[1\] (\S+)`, `echo '[1] 0.25'`, target.OK, 0.25},
		{`loss (\S+)`, `echo 'epoch 1: loss 9'; echo 'epoch 10: loss 8 loss -2e-1'; seq 50`, target.OK, -0.2},
		{`^o (\d+)$`, `printf 'o 7\r\n\033[1mo 5\033[0m\r\nfoo 3\nc exit 10'; exit 10`, target.OK, 5},
		{`Best:\n\s*(\S+)`, `printf 'Best:\n  4\ndone\n'`, target.OK, 4},
		{`loss (\S+)`, `echo 'loss 1' >&2; echo 3`, target.NoCost, 0},
		{`loss (\S+)`, `echo 'loss 1'; echo 'loss nan'`, target.NoCost, 0},
		{`loss (\S+)`, `echo 'loss 0,25'`, target.NoCost, 0},
		{`loss (\S+)`, `echo 'loss 1'; exit 1`, target.Crashed, 0},
	} {
		program, err := New(Spec{Words: []string{"sh", "-c", c.script}, CostPattern: c.pattern})
		if err != nil {
			t.Fatal(err)
		}
		got, err := program.Run(t.Context(), target.Request{Config: space.Default()})
		if err != nil || got.Status != c.status || got.Cost != c.cost {
			t.Errorf("%s: got %+v, %v", c.script, got, err)
		}
	}
}

func TestCostPatternAcrossWindows(t *testing.T) {
	for _, filler := range []string{"c working\n", "0123456789"} {
		for before := searchWindow - 12; before <= searchWindow; before += 4 {
			m := lastMatch{pattern: regexp.MustCompile(`loss (\d+);`)}
			text := strings.Repeat(filler, searchWindow/5)
			text = text[:before] + "loss 1234;" + text
			for ; text != ""; text = text[min(len(text), 4096):] {
				_, _ = m.Write([]byte(text[:min(len(text), 4096)]))
			}
			if got := m.result(nil); got.Cost != 1234 || cap(m.window) > 2*searchWindow {
				t.Errorf("after %d bytes: got %+v, holding %d", before, got, cap(m.window))
			}
		}
	}
}

func TestBadCostPatterns(t *testing.T) {
	for want, spec := range map[string]Spec{
		"missing closing )": {CostPattern: `loss (\S+`},
		"needs parentheses": {CostPattern: `loss \S+`},
		"one of the two":    {CostPattern: `(.)`, Time: true},
		"answer of its own": {CostPattern: `(.)`, Protocol: Classic},
	} {
		spec.Words = []string{"sh"}
		if _, err := New(spec); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v", spec, err)
		}
	}
}
