package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/aeatune/aeatune/"

// mayImport lists the public folders that each may depend on, directly or
// through internal packages.
var mayImport = map[string][]string{
	"algebra":        {},
	"problems":       {"algebra"},
	"aea":            {"algebra", "problems"},
	"spaces":         {},
	"surrogate":      {},
	"target":         {"spaces"},
	"target/builtin": {"spaces", "target", "aea", "problems", "algebra"},
	"tuner":          {"spaces", "surrogate", "target"},
	"cmd":            {"algebra", "problems", "aea", "spaces", "surrogate", "target", "target/builtin", "tuner"},
}

func folderOf(path string) string {
	path = strings.TrimPrefix(path, module)
	if strings.HasPrefix(path, "target/builtin") {
		return "target/builtin"
	}
	folder, _, _ := strings.Cut(path, "/")
	return folder
}

func TestImportsRunOneWay(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	met := map[string]bool{}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		own := folderOf(paths[0])
		if own == "internal" {
			continue
		}
		met[own] = true
		for _, path := range paths[1:] {
			used := folderOf(path)
			if strings.HasPrefix(path, module) && used != own && used != "internal" && !slices.Contains(mayImport[own], used) {
				t.Errorf("%s depends on %s", paths[0], path)
			}
		}
	}
	if len(met) != len(mayImport) {
		t.Errorf("the public folders are %v", met)
	}
}
