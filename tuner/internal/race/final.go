package race

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	// A race takes between these shares of the budget, more the closer the default is to the predicted optimum.
	minRaceShare   = 0.03
	maxRaceShare   = 0.1
	heavyRaceShare = 0.25
	finalists      = 2
	// dropMargin is the lead, in standard errors, that puts a rival out of the race.
	dropMargin = 2.5
	// A check takes checkRounds rounds, whenever the study has grown by 1/checkShare.
	checkRounds = 2
	checkShare  = 3
)

// race returns the next run of the final race, if that is due and undecided.
func (r *Final) race(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
	if !e.Ready() {
		return history.Trial{}, false
	}
	length, width := raceSize(h, e)
	if len(h.Runs) < h.Budget-length {
		return history.Trial{}, false
	}
	field := recent(h, history.Race, max(length, width))
	// Finalists enter one by one, so that the later ones profit from more results.
	if elapsed := len(h.Runs) - (h.Budget - length); len(field) < width && len(field)*length <= elapsed*width {
		field = r.admit(h, field, e)
	}
	if field = append(field, h.Default); len(field) > 1 && e.HeavyTailed() {
		return earliestMissing(h, e, field, math.MaxInt, history.Race)
	}
	return earliestMissing(h, e, survivors(field), math.MaxInt, history.Race)
}

// admit adds the latest predicted optimum to the field, or else the best of those tried.
func (r *Final) admit(h *history.History, field []*history.Candidate, e *estimate.Estimates) []*history.Candidate {
	fresh := r.Estimator.Fresh(h)
	if !fresh.Ready() {
		return field
	}
	for _, c := range append([]*history.Candidate{h.Candidate(fresh.Optimum)}, fresh.Ranked...) {
		if _, open := nextRound(h, e, c, math.MaxInt); open && c != h.Default && !slices.Contains(field, c) {
			return append(field, c)
		}
	}
	return field
}

// raceSize returns the runs and the finalists of the race.
func raceSize(h *history.History, e *estimate.Estimates) (length, width int) {
	if h.Listed != nil && !h.Deterministic {
		return h.Budget / 3, min(max(h.Budget/30, finalists), 5)
	}
	lead := e.Score(h.Default) - e.Model.Mean(h.Space.Encode(e.Optimum))
	pairs := 2 * math.Pow(3*e.Model.NoiseSD()/max(lead, 1e-9), 2)
	runs := min(max((finalists+1)*pairs, minRaceShare*float64(h.Budget), 4), maxRaceShare*float64(h.Budget))
	if e.HeavyTailed() {
		runs = heavyRaceShare * float64(h.Budget)
	}
	if h.Deterministic {
		runs = min(runs, float64((finalists+1)*h.Instances))
	}
	return int(runs), finalists
}

// recent returns the configurations, bar the default, that the last runs had for that purpose.
func recent(h *history.History, purpose string, runs int) (field []*history.Candidate) {
	for _, r := range h.Runs[max(len(h.Runs)-runs, 0):] {
		if r.Purpose == purpose && r.By != h.Default && !slices.Contains(field, r.By) {
			field = append(field, r.By)
		}
	}
	return field
}

// survivors returns those that no other has decisively beaten, or nothing if one is left.
func survivors(field []*history.Candidate) []*history.Candidate {
	left := slices.DeleteFunc(slices.Clone(field), func(c *history.Candidate) bool {
		return slices.ContainsFunc(field, func(rival *history.Candidate) bool {
			return rival != c && history.Compare(rival, c).Significant(dropMargin)
		})
	})
	if len(left) < 2 {
		return nil
	}
	return left
}

// earliestMissing returns the earliest round, of the first few raced, that one of the field lacks.
func earliestMissing(h *history.History, e *estimate.Estimates, field []*history.Candidate, rounds int, purpose string) (trial history.Trial, ok bool) {
	earliest := math.MaxInt
	for _, c := range field {
		if k, open := nextRound(h, e, c, rounds); open && k < earliest {
			earliest, trial, ok = k, h.Trial(c.Config, e.Raced(k), purpose), true
			if c == h.Default {
				trial.Cap = capFor(h, trial.Instance, defaultSlack)
			}
		}
	}
	return trial, ok
}

// nextRound finds the earliest live round, of the first few raced, in which c
// has no full run. It returns its place in the order raced.
func nextRound(h *history.History, e *estimate.Estimates, c *history.Candidate, rounds int) (int, bool) {
	for k := 0; rounds > 0 && h.Exists(k); k++ {
		if h.AlwaysFails(e.Raced(k)) {
			continue
		}
		if r := c.In(e.Raced(k)); r == nil || r.Capped() && c != h.Default {
			return k, true
		}
		rounds--
	}
	return 0, false
}

// check lets the predicted optimum meet the default now and then, between two rounds,
// so that a study which stops early has a good winner too.
func check(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
	if !e.Ready() {
		return history.Trial{}, false
	}
	if last := h.Runs[len(h.Runs)-1]; last.Purpose == history.Check {
		return earliestMissing(h, e, append(recent(h, history.Check, 2*checkRounds), h.Default), checkRounds, history.Check)
	}
	between := current(h) != h.Round || h.Instances == 1
	if !between || len(h.Runs) < h.LastRaced+max(h.LastRaced/checkShare, 2*history.RoundSize) {
		return history.Trial{}, false
	}
	return earliestMissing(h, e, []*history.Candidate{h.Candidate(e.Optimum), h.Default}, checkRounds, history.Check)
}
