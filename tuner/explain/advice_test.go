package explain_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

func TestAnUntestedWinnerIsCalledSo(t *testing.T) {
	e := explained(t, unitSpace(t, 1), tuner.Settings{Runs: 60, Instances: numbered(3)}, func(r target.Request) float64 { return r.Config.Float("x0") })
	if e.Headline != "A winner, but untested" || !strings.Contains(e.Verdict, "against the default's 0.5.") {
		t.Errorf("%s: %s", e.Headline, e.Verdict)
	}
}

func TestAdviceToSearchOn(t *testing.T) {
	study := sampled(t, journal.Header{Space: unitSpace(t, 2), Deterministic: true}, 60, nil, costing(func(_ target.Request, x0, _ float64) float64 { return x0 }))
	for _, improving := range []bool{false, true} {
		slices.SortFunc(study.Runs, func(a, b journal.Run) int { return int(math.Copysign(1, a.Cost-b.Cost)) })
		if improving {
			slices.Reverse(study.Runs)
		}
		if e := explanationOf(t, study); advises(e, "still improving") != improving {
			t.Errorf("improving is %t, and the advice is %q", improving, e.Advice)
		}
	}
}

func TestAdviceWhenTheTestDisappoints(t *testing.T) {
	for want, onTest := range map[string]func(x float64) float64{
		"":                      func(x float64) float64 { return 1 + x },
		"gain over the default": func(x float64) float64 { return 2 - x },
		"are not alike":         func(x float64) float64 { return 50 + x },
	} {
		settings := tuner.Settings{Runs: 60, Instances: numbered(3), TestInstances: numbered(9)[3:]}
		e := explained(t, unitSpace(t, 1), settings, func(r target.Request) float64 {
			if number(r.Instance) >= 3 {
				return onTest(r.Config.Float("x0"))
			}
			return 1 + r.Config.Float("x0")
		})
		if advises(e, "gain over") != (want == "gain over the default") || advises(e, "alike") != (want == "are not alike") || len(e.Instances) != 6 {
			t.Errorf("want %q; advice %q; instances %v", want, e.Advice, e.Instances)
		}
	}
}

// Costs that owe nothing to settings or instances give no ground for any claim about them.
func TestPureNoiseGetsNoExplanation(t *testing.T) {
	const studies = 60
	claims := map[string]int{}
	for seed := range uint64(studies) {
		settings := tuner.Settings{Runs: 60, Seed: seed, Instances: numbered(7), TestInstances: numbered(10)[7:]}
		e := explained(t, unitSpace(t, 3), settings, func(r target.Request) float64 {
			z := rand.New(rand.NewPCG(uint64(r.Seed), uint64(r.ConfigID))).NormFloat64()
			return []float64{z, math.Exp(z), math.Round(z)}[seed%3]
		})
		for claim, made := range map[string]bool{
			"alike": advises(e, "alike"), "edge": advises(e, "edge"), "improving": advises(e, "improving"), "model": e.Model.Usable,
		} {
			if made {
				claims[claim]++
			}
		}
	}
	if t.Log(claims); claims["alike"] > 0 || max(claims["edge"], claims["improving"], claims["model"]) > studies/20 {
		t.Errorf("claims in %d studies: %v", studies, claims)
	}
}
