//go:build unix

package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// iraceCall is a line of the log that the runner in testdata/irace keeps. irace
// puts a t after the number of a test instance.
var iraceCall = regexp.MustCompile(`^[1-9]\d*\|[1-9]\d*t?\|[1-9]\d*\|(\w+\|--size\|\d+)\|(.*)$`)

// shapesSeenUnder runs a tuner on a copy of our irace set-up, and returns the
// instances and the patterns of switches that the runner saw.
func shapesSeenUnder(t *testing.T, program string, args ...string) []string {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../testdata/irace")); err != nil {
		t.Fatal(err)
	}
	output(t, dir, program, args...)
	log, err := os.ReadFile(filepath.Join(dir, "calls.log"))
	if err != nil {
		t.Fatal(err)
	}
	blanked := regexp.MustCompile(`(cooling\|)0\.\d\d?\b|(tenure=|restarts\|)\d+\b|(-e)(?:low|mid|high)\b`)
	forbidden := regexp.MustCompile(`^--climb\|-elow|tenure=(\d+).*restarts\|([6-9]|10)$`)
	shapes := map[string]bool{}
	for line := range strings.SplitSeq(strings.TrimSpace(string(log)), "\n") {
		call := iraceCall.FindStringSubmatch(line)
		if call == nil {
			t.Fatalf("%s called the runner with %q", program, line)
		}
		shapes[call[1]], shapes[blanked.ReplaceAllString(call[2], "${1}${2}${3}#")] = true, true
		if match := forbidden.FindStringSubmatch(call[2]); match != nil {
			if tenure, err := strconv.Atoi(match[1]); err != nil || tenure > 20 {
				t.Errorf("%s ran the forbidden %q", program, line)
			}
		}
	}
	return slices.Sorted(maps.Keys(shapes))
}

func TestARunnerSeesTheSameFromIraceAndTune(t *testing.T) {
	t.Parallel()
	if exec.Command("Rscript", "-e", "library(irace)").Run() != nil {
		t.Skip("needs R's irace (Debian's r-cran-irace)")
	}
	theirs := shapesSeenUnder(t, "Rscript", "-e", `irace::irace.cmdline("--scenario scenario.txt")`)
	ours := shapesSeenUnder(t, "tune", "run", "scenario.txt", "--out", "study")
	const instances, searches = 11, 3
	if len(theirs) != instances+searches || !slices.Equal(ours, theirs) {
		t.Errorf("from irace: %q\nfrom tune:  %q", theirs, ours)
	}
}
