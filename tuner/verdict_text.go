package tuner

import (
	"fmt"

	"github.com/aeatune/aeatune/internal/words"
)

// String gives the verdict in words that can be quoted.
func (v Verdict) String() string {
	where := "On " + words.Counted(v.Instances, "test instance")
	if v.Instances == 0 {
		where = "On " + words.Counted(v.Pairs, "fresh seed")
	}
	if v.Outcome == IsDefault && v.Measured == 0 {
		return fmt.Sprintf("No setting tried was better than the default. %s it failed every time.", where)
	} else if v.Outcome == IsDefault {
		return fmt.Sprintf("No setting tried was better than the default. %s its mean cost is %s.", where, words.Figure(v.Default))
	}
	text := fmt.Sprintf("%s the winner is %s than the default: ", where, v.Outcome)
	if v.Measured > 0 {
		text += fmt.Sprintf("mean cost %s against %s, a difference of %s", words.Figure(v.Winner), words.Figure(v.Default), words.Figure(v.Difference))
	} else {
		text += "no costs to compare"
	}
	text += " ("
	if v.Measured > 1 {
		text += fmt.Sprintf("95%% interval %s to %s; ", words.Figure(v.Low), words.Figure(v.High))
	}
	text += fmt.Sprintf("Wilcoxon signed-rank p = %.2g, %s).", v.P, words.Counted(v.Pairs, "pair"))
	if v.WinnerFailures+v.DefaultFailures > 0 {
		text += fmt.Sprintf(" The winner failed in %s, the default in %d.", words.Counted(v.WinnerFailures, "run"), v.DefaultFailures)
	}
	return text
}
