package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	maxEarlier = 2000 // runs; the latest are kept
	firstFits  = 5    // each fit takes one step of the estimates that need iteration
	promising  = 16   // settings of earlier studies that are offered for a run
)

// earlier is a second chain of fits, which also sees the runs of earlier
// studies. It is used unless those runs alone order new results worse than the study's own do.
type earlier struct {
	chain
	alone          *Fit    // of the earlier runs
	lead, disputes float64 // of pairs that the two order differently, how many more it got right
}

func newEarlier(s source) *earlier {
	for _, run := range s.Earlier[max(len(s.Earlier)-maxEarlier, 0):] {
		trial := history.Trial{Config: run.Config, Instance: -1 - run.Instance, Visit: run.Visit}
		by := &history.Candidate{Config: run.Config, X: s.Space.Encode(run.Config)}
		s.earlier = append(s.earlier, &history.Run{Trial: trial, Result: run.Result, Further: run.Further, By: by})
	}
	if s.earlier == nil {
		return nil
	}
	e := &earlier{chain: chain{source: s, fit: newFit(s.History)}}
	for range firstFits {
		e.advance(0)
	}
	e.alone = e.fit
	return e
}

// judge pairs each result that the fits have not seen with those before it in its round.
func (e *earlier) judge(own *Fit, results int) {
	if own.fitted == nil || e.alone.fitted == nil {
		return
	}
	fade := float64(own.seen) / float64(results) // the study's own first fits knew little
	e.lead, e.disputes = e.lead*fade, e.disputes*fade*fade
	for id := own.seen; id < results; id++ {
		a := e.Results[id]
		for _, b := range e.Results[max(id-2*history.RoundSize, 0):id] {
			if a.Round != b.Round || a.Reduction != b.Reduction || !a.Succeeded() || !b.Succeeded() {
				continue
			}
			order := func(f *Fit) int { return cmp.Compare(f.Mean(a.By.X, false), f.Mean(b.By.X, false)) }
			if with := order(e.alone); with != order(own) {
				e.lead, e.disputes = e.lead+float64(with*cmp.Compare(a.CostAt(e.cost), b.CostAt(e.cost))), e.disputes+1
			}
		}
	}
}

// misleads reports a deficit that chance hardly explains.
func (e *earlier) misleads() bool { return e.lead < -math.Sqrt(e.disputes) }

// promisingOf returns the settings of earlier runs with the best predictions, the best first.
func promisingOf(s source, f *Fit) (configs []spaces.Config) {
	scores := make([]float64, len(s.earlier))
	for i, r := range s.earlier {
		scores[i] = f.Mean(r.By.X, false)
		scores[i] += f.Penalty(r.By.X, scores[i], Tolerance)
	}
	for _, i := range stats.Ascending(scores) {
		config := s.earlier[i].Config
		if !slices.ContainsFunc(configs, func(c spaces.Config) bool { return c.Key() == config.Key() }) {
			if configs = append(configs, config); len(configs) == promising {
				break
			}
		}
	}
	return configs
}
