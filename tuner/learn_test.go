package tuner_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// learnt returns what a study on a space learns, and what it says of that.
func learnt(space *spaces.Space, settings tuner.Settings) (_ []journal.Source, notes string, _ error) {
	settings.Note = func(line string) { notes += line }
	asker, err := tuner.New(space, settings)
	if err != nil {
		return nil, "", err
	}
	defer asker.Close()
	return asker.Study().Earlier, notes, nil
}

func TestAStudyIsLearntFromAfterItsSpaceChanged(t *testing.T) {
	old := mustTune(t, target.Func(bowl), tuner.Settings{Dir: t.TempDir(), Runs: 40, Instances: []string{"a", "b"}})
	usable := 0
	for _, run := range old.Runs {
		if run.Config.Float("x") >= 0.3 && run.Instance != "b" {
			usable++
		}
	}
	space, _ := spaces.New(spaces.Real("x", 0.3, 2), spaces.Real("y", 0, 1), spaces.Integer("depth", 1, 9).Default("2"))
	next := tuner.Settings{LearnFrom: []string{old.Dir}, Instances: []string{"c"}, TestInstances: []string{"b"}, Dir: t.TempDir()}
	sources, notes, err := learnt(space, next)
	if err != nil || len(sources[0].Runs) != usable || sources[0].Runs[0].Config.Int("depth") != 2 {
		t.Fatalf("want %d runs, got %v, %v", usable, sources, err)
	}
	for _, want := range []string{fmt.Sprint(usable, " of 40 runs usable"), "depth is new", "mode is gone", "outside the space"} {
		if !strings.Contains(notes, want) {
			t.Errorf("%q lacks %q", notes, want)
		}
	}
	// What a study learnt is handed on, once.
	for _, paths := range [][]string{{next.Dir}, {next.Dir, old.Dir}} {
		if sources, _, err := learnt(space, tuner.Settings{LearnFrom: paths}); err != nil || len(sources) != 2 || len(sources[1].Runs) < usable {
			t.Errorf("from %v: %v, %v", paths, sources, err)
		}
	}
	if _, _, err := learnt(space, tuner.Settings{LearnFrom: []string{old.Dir}, Maximize: true}); !input.IsBad(err) {
		t.Errorf("the opposite direction: %v", err)
	}
}

func TestTablesOfResultsAreLearntFrom(t *testing.T) {
	for name, text := range map[string]string{
		"plain":       "x,y,mode,cost\n0.1,0.2,b,1.5\n0.3,0.4,a,\n7,0,a,1\n",
		"spreadsheet": "\ufeffResults\r\n\r\nX;Y;Mode;Note;Cost\r\n0,1;0,2;b;good;1,5\r\n0,3;0,4;a;;NA\r\n7;0;a;;1\r\n",
		"optuna":      ",number,value,params_x,params_y,params_mode,params_old,state\n0,0,1.5,0.1,0.2,b,1,COMPLETE\n1,1,,0.3,0.4,a,1,FAIL\n2,2,1,7,0,a,1,COMPLETE\n3,3,,0,0,a,1,RUNNING\n",
		"history":     "phase,status,cost,x,y,mode,fidelity\ncalibration,ok,1.5,0.1,0.2,b,9\ncalibration,crashed,,0.3,0.4,a,9\ncalibration,ok,1,0,0,a,3\ntest,ok,1,0,0,a,9\n",
	} {
		sources, _, err := learnt(plane(t), tuner.Settings{LearnFrom: []string{writeFile(t, filepath.Join(t.TempDir(), "r.csv"), text)}})
		if err != nil {
			t.Fatal(name, err)
		}
		runs := sources[0].Runs
		if sources[0].Offered != 3 || len(runs) != 2 || runs[0].Config.String() != "x=0.1,y=0.2,mode=b" || runs[0].Cost != 1.5 || runs[1].Status == target.OK {
			t.Errorf("%s: %+v", name, sources)
		}
	}
}

func TestABadTableIsRefusedAndLeavesNoFolder(t *testing.T) {
	for want, text := range map[string]string{
		`r.csv:1: no column is headed "cost"`: "x,y,gap\n0,0,1\n",
		`r.csv:3: column 2: "low"`:            "x,cost\n0,1\n1,low\n",
		"none of the parameters":              "a,cost\n0,1\n",
	} {
		dir := filepath.Join(t.TempDir(), "study")
		_, _, err := learnt(plane(t), tuner.Settings{Dir: dir, LearnFrom: []string{writeFile(t, filepath.Join(t.TempDir(), "r.csv"), text)}})
		if !input.IsBad(err) || !strings.Contains(err.Error(), want) || input.Exists(dir) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
