package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/aeatune/aeatune/"

// layers are the folders of docs/architecture.md from the top down. A package
// belongs to the longest that it is in, and may import no folder above its own.
var layers = []string{
	"cmd/tune", "cmd/tune/internal", "tuner", "tuner/internal", "target", "surrogate", "spaces",
	"aea", "problems", "algebra", "internal",
}

// independent lists further folders that a layer must do without, so that it can be used alone.
var independent = map[string][]string{
	"tuner":          {"aea", "problems", "algebra"},
	"tuner/internal": {"aea", "problems", "algebra"},
	"target":         {"surrogate"},
	"surrogate":      {"spaces", "aea", "problems", "algebra"},
	"spaces":         {"aea", "problems", "algebra"},
}

func layerOf(path string) int {
	found := -1
	for i, folder := range layers {
		if strings.HasPrefix(path+"/", module+folder+"/") {
			found = i
		}
	}
	return found
}

func TestImportsPointDown(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	met := map[int]bool{}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		own := layerOf(paths[0])
		if met[own] = true; own < 0 {
			t.Fatalf("%s is in no layer", paths[0])
		}
		for _, path := range paths[1:] {
			if used := layerOf(path); used >= 0 && (used < own || slices.Contains(independent[layers[own]], layers[used])) {
				t.Errorf("%s depends on %s", paths[0], path)
			}
		}
	}
	if len(met) != len(layers) {
		t.Errorf("only %d of the %d layers hold a package", len(met), len(layers))
	}
}
