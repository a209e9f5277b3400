package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

var proposerNames = map[string]string{
	"forest": "the random forest",
	"smooth": "the smooth model",
	"local":  "a local change to a good setting",
	"random": "random sampling",
}

// originOf returns the winner's proposer, and a sentence on how it was found.
func originOf(study *tuner.Study) (proposer string, sentences []string) {
	key := study.Best.Key()
	i := slices.IndexFunc(study.Runs, func(run journal.Run) bool { return run.Config.Key() == key })
	if i < 0 || key == study.Space.Default().Key() {
		return "", nil
	}
	first := study.Runs[i]
	text := fmt.Sprintf("The winner was first tried in run %d", first.Index+1)
	if first.Proposer != "" {
		text = fmt.Sprintf("The winner was found by %s (%s) in run %d", cmp.Or(proposerNames[first.Proposer], "the search"), first.Proposer, first.Index+1)
	} else if first.Purpose == "start" {
		text = "The winner is one of the settings given to start from"
	}
	// The first entry after a change of search may be of a setting that led before.
	if n := len(study.Incumbents); n > len(study.SearchChanges) && study.Incumbents[n-1].Config.Key() == key {
		text += ", and has led since result " + fmt.Sprint(study.Incumbents[n-1].Results)
	}
	return first.Proposer, []string{text + "."}
}

// notesOn says what else shaped the study.
func notesOn(study *tuner.Study) (notes []string) {
	if len(study.Costs) > 1 {
		notes = append(notes, fmt.Sprintf("Apart from the front, every cost shown is the first, %s.", study.Costs[0].Name))
	}
	if f := study.Fidelity; f.Full() > 0 {
		var counts []string
		for _, level := range f.Levels {
			runs := slices.DeleteFunc(slices.Clone(study.Runs), func(run journal.Run) bool { return run.Fidelity != level })
			counts = append(counts, fmt.Sprintf("%d at %s", len(runs), words.Figure(level)))
		}
		notes = append(notes, fmt.Sprintf("Runs by %s: %s. The costs shown come from full runs alone.", f.Name, strings.Join(counts, ", ")))
	}
	for _, source := range study.Earlier {
		notes = append(notes, fmt.Sprintf("Learnt from %s: %d of %s usable.", source.Name, len(source.Runs), words.Counted(source.Offered, "run")))
	}
	for _, change := range study.SearchChanges {
		notes = append(notes, fmt.Sprintf("The search has changed: after %s, version %d of it went on with the study.", words.Counted(change.After, "run"), change.Version))
	}
	return notes
}

// atFullFidelity returns the study without its short runs, which flatter some settings.
func atFullFidelity(study *tuner.Study) *tuner.Study {
	full := *study
	full.Runs = study.Fidelity.FullRuns(study.Runs)
	return &full
}
