package configspace

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// weightsOf returns nil for equal weights, which old versions write for none.
func weightsOf(entry *node) (weights []float64) {
	if list := entry.get("weights", "probabilities"); list != nil {
		for _, item := range list.items {
			weights = append(weights, item.number())
		}
	}
	if len(slices.Compact(slices.Clone(weights))) <= 1 {
		return nil
	}
	return weights
}

// priorOf reads the prior of a number whose bounds are known.
func (r reader) priorOf(p *spec.Parameter, entry *node, kind string) (prior spec.Prior) {
	switch {
	case strings.HasPrefix(kind, "beta") && entry.get("alpha", "beta") != nil:
		prior.Beta = &spec.Beta{Alpha: entry.get("alpha").number(), Beta: entry.get("beta").number()}
	case strings.HasPrefix(kind, "normal") && entry.get("sigma") != nil && p.Low != p.High:
		prior.Normal = r.normal(p, entry)
	}
	return prior
}

// normal puts mu and sigma on the parameter's scale. Under "log", versions before
// 1 give them there already. Version 1 gives values, and takes |log(lower + sigma)|
// for the deviation.
func (r reader) normal(p *spec.Parameter, entry *node) *spec.Normal {
	low, _ := domain.ParseReal(string(p.Low))
	high, _ := domain.ParseReal(string(p.High))
	mean, deviation := entry.get("mu").number(), entry.get("sigma").number()
	if p.Log && !r.beforeVersion1 && entry.get("lower") != nil && mean > 0 && deviation > 0 {
		mean, deviation = math.Log(mean), max(math.Abs(math.Log(low+deviation)), 1e-9)
	}
	if p.Log {
		low, high = math.Log(low), math.Log(high)
	}
	return &spec.Normal{Mean: portable((mean - low) / (high - low)), StdDev: portable(deviation / (high - low))}
}

// portable drops the last digits, in which processors' logarithms differ.
func portable(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	return x
}
