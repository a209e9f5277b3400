// Package spacefile reads a space from a file in any supported format, which it
// recognises from the content.
package spacefile

import (
	"regexp"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/configspace"
	"github.com/aeatune/aeatune/spaces/internal/spec"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/spaces/pcs"
)

// The start of a line that gives a format away. The patterns are loose, so that
// a file with a mistake still reaches the reader that can name it.
var (
	jsonObject  = regexp.MustCompile(`^\s*\{\s*("[^"\n]*"\s*:|hyperparameters\s*:)`)
	yamlKey     = regexp.MustCompile(`(?m)^\s*["']?hyperparameters["']?\s*:`)
	iraceLine   = regexp.MustCompile(`^[^\s"=]+\s*("[^"]*"\s*\pL|\s[rico](,log)?\s*\()`)
	pcsLine     = regexp.MustCompile(`^[^\s\[{]*[^\s\[{=:](\s+\pL+)?\s*[\[{].*,|^\S+(\s+\pL+)?\s*\{.*\}\s*\[`)
	scenarioKey = regexp.MustCompile(`(?mi)^\s*(param(eter)?[-_]?file|pcs[-_](file|fn)|targetRunner|maxExperiments)\b`)
)

// Read reads a PCS, irace or ConfigSpace (JSON or YAML) file.
func Read(path string) (*spaces.Space, error) {
	text, err := input.Read(path, spec.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return parse(path, text)
}

func parse(path, text string) (*spaces.Space, error) {
	if jsonObject.MatchString(text) || strings.Contains(text, "hyperparameters") && yamlKey.MatchString(text) {
		return configspace.Parse(path, text)
	}
	empty := true
	for _, line := range input.Lines(text) {
		const telling = 4096
		switch line = line[:min(len(line), telling)]; {
		case line[0] == '#':
			continue
		case iraceLine.MatchString(line):
			return irace.Parse(path, text, irace.Options{})
		case pcsLine.MatchString(line):
			return pcs.Parse(path, text)
		}
		empty = false
	}
	switch {
	case empty:
		return nil, input.At(path, 0, "the file declares no parameters")
	case scenarioKey.MatchString(text):
		return nil, input.At(path, 0, "this is a scenario, not a parameter space: give the parameter file that it names")
	}
	return nil, input.At(path, 0, "not a parameter space: expected PCS (`x real [0, 1] [0.5]`), "+
		"irace (`x \"--x \" r (0, 1)`), or ConfigSpace JSON or YAML (with \"hyperparameters\")")
}
