package spacefile

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/sharedtest"
	"github.com/aeatune/aeatune/spaces"
)

func TestRealFilesGiveTheListedCountsAndValidSamples(t *testing.T) {
	index := sharedtest.Path(t, "formats/expected.tsv")
	listing, err := os.ReadFile(index)
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(listing)) {
		row := strings.Split(line, "\t")
		if !slices.Contains([]string{"pcs", "configspace", "irace-parameters"}, row[5]) {
			continue
		}
		checked++
		t.Run(row[0], func(t *testing.T) {
			space, err := Read(filepath.Join(filepath.Dir(index), row[0]))
			if err != nil {
				t.Fatal(err)
			}
			if got, want := counts(space), strings.Join(row[2:5], " "); got != want {
				t.Errorf("parameters, conditional, forbidden = %s, want %s", got, want)
			}
			checkSpace(t, space, 200)
		})
	}
	if checked == 0 {
		t.Error("the listing names no space")
	}
}

func counts(space *spaces.Space) string {
	parameters := space.Parameters()
	total := len(parameters)
	conditional := slices.DeleteFunc(parameters, func(p spaces.Parameter) bool { return p.Condition == "" })
	return fmt.Sprint(total, len(conditional), len(space.Forbidden()))
}

// checkSpace checks that the space survives being stored, and that its default
// and samples survive being written out and encoded.
func checkSpace(t *testing.T, space *spaces.Space, samples int) {
	t.Helper()
	stored, err := json.Marshal(space)
	if err != nil {
		t.Fatal(err)
	}
	reopened := new(spaces.Space)
	if err := json.Unmarshal(stored, reopened); err != nil {
		t.Fatalf("reopening %s: %v", stored, err)
	}
	if again, _ := json.Marshal(reopened); string(again) != string(stored) {
		t.Fatalf("stored as\n%s\nthen as\n%s", stored, again)
	}
	if reopened.Default().Key() != space.Default().Key() {
		t.Fatalf("the default %v reopens as %v", space.Default(), reopened.Default())
	}
	rng := rand.New(rand.NewPCG(1, 2))
	config := space.Default()
	for range samples {
		if parsed, err := reopened.Parse(config.Values()); err != nil || parsed.Key() != config.Key() {
			t.Fatalf("%v is parsed as %v, %v", config, parsed, err)
		}
		if decoded, legal := space.Decode(space.Encode(config)); !legal || decoded.Key() != config.Key() {
			t.Fatalf("%v is decoded as %v", config, decoded)
		}
		if config, err = space.Sample(rng); err != nil {
			t.Fatal(err)
		}
	}
}
