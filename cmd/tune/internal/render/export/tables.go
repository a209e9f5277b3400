package export

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/journal"
)

// FlatWinners is Winners for a spreadsheet, with a column for each parameter.
func FlatWinners(studies []Study) render.Table {
	before, after := beforeWinner, afterWinner
	parameters := parameterNames(studies)
	t := render.Table{Header: slices.Concat(before, headings(parameters, slices.Concat(before, after)), after)}
	costs := costNames(studies)
	t.Header = append(t.Header, prefixed("costs.", costs, t.Header)...)
	for _, s := range studies {
		row := []string{s.Name, s.Problem, s.Algorithm}
		for _, name := range parameters {
			row = append(row, s.Values[name])
		}
		if v := s.Verdict; v != nil && v.Measured > 0 {
			row = append(row, render.Number(v.Winner), render.Number(v.Default), render.Number(v.P))
		} else {
			row = append(row, "", "", "")
		}
		row = append(row, s.Version, strconv.FormatUint(s.Seed, 10), budget(s.Budget), strconv.Itoa(s.Runs),
			shellquote.Join(s.Instances...), shellquote.Join(s.TestInstances...), strconv.Itoa(s.WinnerFailures))
		t.Add(append(row, costCells(costs, s.winnerCosts(), render.Number)...)...)
	}
	return t
}

// parameterNames returns those of all the studies, each once.
func parameterNames(studies []Study) (names []string) {
	for _, study := range studies {
		for _, parameter := range study.Space.Parameters() {
			names = append(names, parameter.Name)
		}
	}
	return stats.Distinct(names)
}

// headings renames the parameters whose names other columns have taken.
func headings(parameters, taken []string) []string { return prefixed("config.", parameters, taken) }

// prefixed puts a prefix before those names that are taken.
func prefixed(prefix string, names, taken []string) []string {
	renamed := slices.Clone(names)
	for i, name := range names {
		if slices.Contains(taken, name) {
			renamed[i] = prefix + name
		}
	}
	return renamed
}

// provenance has a line on each study.
func provenance(studies []Study) (lines []string) {
	for _, s := range studies {
		line := fmt.Sprintf("Study %s: tune %s, seed %d, budget %s", s.Name, s.Version, s.Seed, budget(s.Budget))
		if s.Stop == "" {
			line += fmt.Sprintf(" (unfinished after %d)", s.Runs)
		}
		if builtin := s.Spec.Builtin; builtin != nil && builtin.Evals > 0 {
			line += fmt.Sprintf(", %d evaluations a run", builtin.Evals)
		}
		if f := s.Fidelity; f.Full() > 0 {
			line += fmt.Sprintf(", counted in full runs of %s = %s", f.Name, render.Number(f.Full()))
		}
		if s.Stop == journal.CostReached || s.Stop == journal.Stalled {
			line += fmt.Sprintf(", stopped after %d (%s)", s.Runs, s.Stop)
		}
		if len(s.LearnFrom) > 0 {
			line += ", learning from " + shortList(s.LearnFrom)
		}
		if len(s.Instances) > 0 {
			line += ", instances " + shortList(s.Instances)
		}
		if line += "."; s.Verdict != nil {
			line += " " + s.Verdict.String()
		}
		lines = append(lines, strings.Join(append([]string{line}, s.Warnings...), " "))
	}
	return lines
}

func budget(b journal.Budget) string {
	var limits []string
	if b.Runs > 0 {
		limits = append(limits, fmt.Sprint(b.Runs, " runs"))
	}
	if b.Seconds > 0 {
		limits = append(limits, render.Number(b.Seconds)+" s")
	}
	if b.TargetSeconds > 0 {
		limits = append(limits, render.Number(b.TargetSeconds)+" s of the target")
	}
	return cmp.Or(strings.Join(limits, " or "), "unlimited")
}

func shortList(names []string) string {
	const mostListed = 3
	if len(names) <= mostListed {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s, ..., %s (%d in all)", names[0], names[len(names)-1], len(names))
}
