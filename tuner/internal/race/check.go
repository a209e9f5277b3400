package race

import (
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A check takes checkRounds rounds, whenever the study has grown by 1/checkShare.
const checkRounds, checkShare = 2, 3

// check lets the best contender meet the default now and then, between two
// rounds, so that a study which stops early has a good winner too.
func check(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
	if !e.Ready() || h.IsExact() {
		return history.Trial{}, false
	}
	if h.Runs[len(h.Runs)-1].Purpose == history.Check {
		return earliestMissing(h, e, append(recent(h, history.Check, 2*checkRounds), h.Default), checkRounds, history.Check)
	}
	interval := h.LastRaced / checkShare
	if h.Stop.After > 0 {
		interval = min(interval, float64(h.Stop.After)/2)
	}
	if !h.IsFull(&h.Cursors[0]) || h.Spent() < h.LastRaced+max(interval, 2*history.RoundSize) {
		return history.Trial{}, false
	}
	return earliestMissing(h, e, []*history.Candidate{contenders(h, e)[0], h.Default}, checkRounds, history.Check)
}

// probe runs the default where everything else has failed, to tell a bad instance from bad settings.
func probe(h *history.History, _ *estimate.Estimates) (history.Trial, bool) {
	for _, r := range h.Results[max(len(h.Results)-history.RoundSize, 0):] {
		results := h.ByInstance[r.Instance]
		if r.Failed() && h.Successes > 0 && len(results) >= history.RoundSize/2 && !slices.ContainsFunc(results, (*history.Run).Succeeded) &&
			!slices.ContainsFunc(h.Default.Runs, func(own *history.Run) bool { return own.Instance == r.Instance }) {
			return h.Trial(h.Default.Config, r.Round, history.Intensify), true
		}
	}
	return history.Trial{}, false
}
