package spec

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Prior says where good values are expected. It has one of its fields, or none.
// Normal and Beta are over places from 0 to 1 in a number's range, on its scale.
type Prior struct {
	Normal  *Normal   `json:"normal,omitempty"`
	Beta    *Beta     `json:"beta,omitempty"`
	Weights []float64 `json:"weights,omitempty"` // one for each category
}

// Normal is a normal distribution, cut off at 0 and 1.
type Normal struct {
	Mean   float64 `json:"mean"`
	StdDev float64 `json:"std_dev"`
}

// Beta is a beta distribution.
type Beta struct {
	Alpha float64 `json:"alpha"`
	Beta  float64 `json:"beta"`
}

// Check finds what is wrong with the prior of a parameter.
func (p Prior) Check(of *Parameter) error {
	positive := func(x float64) bool { return x > 0 && !math.IsInf(x, 0) }
	switch {
	case (p.Normal != nil || p.Beta != nil) && !of.IsNumeric(), p.Weights != nil && of.Kind != Categorical:
		return errors.New("its prior is for another kind of parameter")
	case p.Normal != nil && (!positive(p.Normal.StdDev) || !positive(1+math.Abs(p.Normal.Mean))):
		return errors.New("a normal prior needs a finite mu, and a sigma above 0")
	case p.Beta != nil && (!positive(p.Beta.Alpha) || !positive(p.Beta.Beta)):
		return errors.New("a beta prior needs an alpha and a beta above 0")
	case p.Weights == nil:
	case len(p.Weights) != len(of.Choices):
		return fmt.Errorf("%d weights for %d choices", len(p.Weights), len(of.Choices))
	case slices.Min(p.Weights) < 0 || !positive(floats.Sum(p.Weights)):
		return errors.New("weights must be numbers from 0 up, and not all 0")
	}
	return nil
}

// Name is empty if there is no prior.
func (p Prior) Name() string {
	switch {
	case p.Normal != nil:
		return "normal"
	case p.Beta != nil:
		return "beta"
	case p.Weights != nil:
		return "weights"
	}
	return ""
}

// Quantile gives the place or category below which a share of the prior lies. There must be a prior.
func (p Prior) Quantile(share float64) float64 {
	switch {
	case p.Beta != nil:
		return distuv.Beta{Alpha: p.Beta.Alpha, Beta: p.Beta.Beta}.Quantile(share)
	case p.Normal != nil:
		return p.Normal.quantile(share)
	}
	left := share * floats.Sum(p.Weights)
	for i, weight := range p.Weights {
		if left -= weight; left < 0 {
			return float64(i)
		}
	}
	return float64(floats.MaxIdx(p.Weights))
}

func (n Normal) quantile(share float64) float64 {
	if n.Mean < 0.5 { // only the lower tail is computed precisely
		return 1 - Normal{1 - n.Mean, n.StdDev}.quantile(1-share)
	}
	whole := distuv.Normal{Mu: n.Mean, Sigma: n.StdDev}
	low, high := whole.CDF(0), whole.CDF(1)
	if high == 0 {
		return 1
	}
	return min(max(whole.Quantile(min(low+float64(share*(high-low)), 1)), 0), 1)
}

// Likeliest is the place of a number that has no default.
func (p Prior) Likeliest() float64 {
	if b := p.Beta; b != nil && b.Alpha >= 1 && b.Beta >= 1 && b.Alpha+b.Beta > 2 {
		return (b.Alpha - 1) / (b.Alpha + b.Beta - 2)
	} else if p.Normal != nil {
		return min(max(p.Normal.Mean, 0), 1)
	}
	return 0.5
}
