package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"
)

var update = flag.Bool("update", false, "rewrite the outputs that the manual shows, and docs/reference.md")

var (
	// A text block straight after an sh block shows its stdout. A pattern after
	// the word "text" picks the paragraphs to show.
	example    = regexp.MustCompile("(?ms)^```sh\n(.*?)^```\n(?:\n```text ?([^\n]*)\n(.*?)^```\n)?")
	localLink  = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInLabel = regexp.MustCompile(`[^\pL\pN -]`)
	longLine   = regexp.MustCompile(`(?m)^(.{1,110}) (.*)$`)
)

// Other processors round some steps differently, which changes a study's history.
var roundsAsInTheManual = runtime.GOARCH == "amd64" && cpu.X86.HasFMA

func manualPages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob("../../docs/*.md")
	pages := map[string]string{}
	for _, path := range append(paths, "../../README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pages[path] = string(text)
	}
	return pages
}

// Each page's sh blocks run in order, in a folder with only the test data in it.
func TestTheManualsCommandsGiveWhatItShows(t *testing.T) {
	for path, text := range manualPages(t) {
		if !example.MatchString(text) {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			if testing.Short() && filepath.Base(path) == "README.md" {
				t.Skip("its six studies take half a minute of processor time")
			}
			t.Parallel()
			needs, isTutorial := []string{"bash"}, filepath.Base(path) == "tutorial.md"
			if isTutorial {
				needs = append(needs, "minisat")
			}
			for _, program := range needs {
				if _, err := exec.LookPath(program); err != nil {
					t.Skip(program, "is absent")
				}
			}
			fresh := withFreshOutputs(t, text)
			if isTutorial && !strings.Contains(fresh, "the winner is better than the default") {
				t.Error("the tutorial no longer ends in the verdict that it explains")
			}
			if roundsAsInTheManual {
				checkCurrent(t, path, text, fresh)
			}
		})
	}
}

func withFreshOutputs(t *testing.T, page string) string {
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS("../../testdata")); err != nil {
		t.Fatal(err)
	}
	return example.ReplaceAllStringFunc(page, func(whole string) string {
		parts := example.FindStringSubmatch(whole)
		script, pattern, shown := parts[1], parts[2], parts[3]
		var stderr strings.Builder
		cmd := exec.CommandContext(t.Context(), "bash", "-eux", "-c", strings.ReplaceAll(script, "go run ./cmd/tune", "tune"))
		// Two workers, since more than four may change a history.
		cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "GORACE=atexit_sleep_ms=0", "GOMAXPROCS=2")
		stdout, err := cmd.Output()
		if err != nil {
			t.Fatalf("%v\n%s%s", err, stdout, &stderr)
		}
		if shown == "" {
			return whole
		}
		picked := excerpt(string(stdout), regexp.MustCompile(pattern))
		if picked == "" {
			t.Fatalf("no paragraph matches %q in\n%s", pattern, stdout)
		}
		return strings.TrimSuffix(whole, shown+"```\n") + picked + "\n```\n"
	})
}

// excerpt keeps the paragraphs that match, and wraps their sentences to fit a page.
func excerpt(output string, pattern *regexp.Regexp) string {
	paragraphs := strings.Split(strings.Trim(output, "\n"), "\n\n")
	paragraphs = slices.DeleteFunc(paragraphs, func(p string) bool { return !pattern.MatchString(p) })
	var lines []string
	for line := range strings.SplitSeq(strings.Join(paragraphs, "\n\n"), "\n") {
		for len(line) > 110 && !strings.Contains(line, "  ") && longLine.MatchString(line) {
			parts := longLine.FindStringSubmatch(line)
			lines, line = append(lines, parts[1]), parts[2]
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// checkCurrent compares a page with what it should be, or under -update rewrites it.
func checkCurrent(t *testing.T, path, text, fresh string) {
	t.Helper()
	if text == fresh {
		return
	}
	if *update {
		if err := os.WriteFile(path, []byte(fresh), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	t.Errorf("%s is out of date; run: go test ./cmd/tune -run Manual -update", path)
	for line := range strings.Lines(fresh) {
		if !strings.Contains(text, line) {
			t.Log("it lacks:", strings.TrimSpace(line))
		}
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	pages := manualPages(t)
	for path, text := range pages {
		for _, link := range localLink.FindAllStringSubmatch(text, -1) {
			to := path
			if link[1] != "" {
				to = filepath.Join(filepath.Dir(path), link[1])
			}
			linked, err := os.ReadFile(to)
			if info, _ := os.Stat(to); err != nil && (info == nil || !info.IsDir()) {
				t.Errorf("%s: %v", path, err)
			} else if link[2] != "" && !slices.Contains(anchors(string(linked)), link[2]) {
				t.Errorf("%s: %s has no heading #%s", path, to, link[2])
			}
		}
	}
}

// anchors labels a page's headings as GitHub does.
func anchors(page string) (labels []string) {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		labels = append(labels, strings.ReplaceAll(notInLabel.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return labels
}
