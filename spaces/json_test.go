package spaces

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
)

// Studies hold this form for ever, so it must always open and mean the same.
const storedSpace = `{"parameters":[` +
	`{"name":"mode","kind":"categorical","choices":["a","b"],"default":"b","switch":"--"},` +
	`{"name":"level","kind":"ordinal","choices":["low","high"],"default":"low","when":"mode == \"b\" && n < 5"},` +
	`{"name":"n","kind":"integer","low":1,"high":9223372036854775807,"log":true,"default":"3"},` +
	`{"name":"rate","kind":"real","low":1e-05,"high":1.0,"default":"0.5","python":true},` +
	`{"name":"share","kind":"real","low":0,"high":"rate / 3","default":"0.1","digits":2}` +
	`],"forbidden":["n > 9 && rate < 0.1"],"defaults_guessed":true}`

func TestStoredFormIsStable(t *testing.T) {
	var space Space
	if err := json.Unmarshal([]byte(storedSpace), &space); err != nil {
		t.Fatal(err)
	}
	if again, err := space.MarshalJSON(); string(again) != storedSpace {
		t.Errorf("stored again as %s, %v", again, err)
	}
	if got := space.Default(); got.String() != "mode=b,level=low,n=3,rate=0.5,share=0.1" || got.Space() != &space {
		t.Errorf("default %v", got)
	}
	if got, _ := space.Decode([]float64{0, math.NaN(), 1, 1, 1}); got.String() != "mode=a,n=9223372036854775807,rate=1.0,share=0.33" {
		t.Errorf("upper corner %v", got)
	}
}

func TestDamagedStoredFormsAreRefused(t *testing.T) {
	for old, damaged := range map[string]string{
		`"digits":2`: `"digits":99`, `"log":true`: `"scale":"log"`, `"kind":"ordinal"`: `"kind":"set"`, `"low":1,`: ``,
		`"low":0`: `"low":[0]`, `"default":"3"`: `"default":"0"`, `"rate / 3"`: `"share"`, `n > 9`: `n > `, `"choices":["a","b"],`: ``,
		`"default":"0.1"`: `"default":"x"`, storedSpace: `{}`,
	} {
		if err := new(Space).UnmarshalJSON([]byte(strings.Replace(storedSpace, old, damaged, 1))); !input.IsBad(err) {
			t.Errorf("with %s for %s: %v", damaged, old, err)
		}
	}
}

func FuzzStoredForm(f *testing.F) {
	f.Add([]byte(storedSpace))
	f.Fuzz(func(t *testing.T, data []byte) {
		var space, reopened Space
		if err := space.UnmarshalJSON(data); err != nil {
			if !input.IsBad(err) {
				t.Fatal(err)
			}
			return
		}
		stored, _ := space.MarshalJSON()
		if err := reopened.UnmarshalJSON(stored); err != nil {
			t.Fatalf("%s: %v", stored, err)
		}
		rng := rand.New(rand.NewPCG(1, 1))
		sample, _ := space.Sample(rng)
		neighbour, _ := space.Neighbour(sample, rng)
		for _, config := range []Config{space.Default(), sample, neighbour} {
			if parsed, err := reopened.Parse(config.Values()); config.Space() != nil && parsed.Key() != config.Key() {
				t.Fatalf("%v is parsed as %v, %v", config, parsed, err)
			}
		}
	})
}
