// Package spacefile reads a space from a file in any supported format, which it
// recognises from the content.
package spacefile

import (
	"cmp"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/configspace"
	"github.com/aeatune/aeatune/spaces/internal/spec"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/spaces/pcs"
)

// The start of a line that gives a format away. The patterns are loose, so that
// a file with a mistake still reaches the reader that can name it.
var (
	jsonObject = lazyregexp.New(`^\s*\{\s*("[^"\n]*"\s*:|hyperparameters\s*:)`)
	yamlKey    = lazyregexp.New(`(?m)^\s*["']?hyperparameters["']?\s*:`)
	iraceLine  = lazyregexp.New(`^[^\s"=]+\s*("[^"]*"\s*\pL|\s[rico](,log)?\s*\()`)
	pcsLine    = lazyregexp.New(`^[^\s\[{]*[^\s\[{=:](\s+\pL+)?\s*[\[{].*,|^\S+(\s+\pL+)?\s*\{.*\}\s*\[`)
	// What is left of a declaration that is mistyped.
	likeIrace   = lazyregexp.New(`^[^\s"=,;]+\s+(["']|(-\S*\s+)?[rico](,log)?\b)`)
	likePCS     = lazyregexp.New(`^[^\s=:,;{\[<]+(\s+(real|float|int|integer|categorical|ordinal)\b|(\s+\pL+)?\s*[\[{])`)
	scenarioKey = lazyregexp.New(`(?mi)^\s*(param(eter)?[-_]?file|pcs[-_](file|fn)|targetRunner|maxExperiments)\b`)
)

// Read reads a PCS, irace or ConfigSpace (JSON or YAML) file.
func Read(path string) (*spaces.Space, error) { return ReadWith(path, irace.Options{}) }

// ReadWith is Read for a file that an irace scenario completes. The forbidden
// file applies to any format, the digits to irace's only.
func ReadWith(path string, options irace.Options) (*spaces.Space, error) {
	text, err := input.Read(path, spec.MaxFileSize)
	if err != nil {
		return nil, err
	}
	space, err := parse(path, text, options)
	if err != nil || options.ForbiddenFile == "" || space.Parameters()[0].HasSwitch {
		return space, err
	}
	return irace.Forbid(space, options.ForbiddenFile)
}

func parse(path, text string, options irace.Options) (*spaces.Space, error) {
	if jsonObject.MatchString(input.StraightQuotes(text)) || strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, "hyperparameters") ||
		strings.Contains(text, "hyperparameters") && yamlKey.MatchString(text) {
		return configspace.Parse(path, text)
	}
	first := 0
	var iraceLines, pcsLines, likeIraceLines, likePCSLines int
	for number, line := range input.Lines(input.Statements(text)) {
		const telling = 4096
		switch line = line[:min(len(line), telling)]; {
		case line[0] == '#':
			continue
		case iraceLine.MatchString(line):
			iraceLines++
		case pcsLine.MatchString(line):
			pcsLines++
		case likeIrace.MatchString(line):
			likeIraceLines++
		case likePCS.MatchString(line):
			likePCSLines++
		}
		first = cmp.Or(first, number)
	}
	// Most lines decide, so that the blame falls on the one that is unlike them.
	switch lead := cmp.Or(iraceLines-pcsLines, likeIraceLines-likePCSLines, iraceLines, likeIraceLines); {
	case first == 0:
		return nil, input.At(path, 0, "the file declares no parameters")
	case iraceLines+pcsLines == 0 && scenarioKey.MatchString(text):
		return nil, input.At(path, 0, "this is a scenario, not a parameter space: give the parameter file that it names")
	case lead > 0:
		return irace.Parse(path, text, options)
	case lead < 0:
		return pcs.Parse(path, text)
	}
	return nil, input.At(path, first, "not a parameter space: expected PCS (`x real [0, 1] [0.5]`), "+
		"irace (`x \"--x \" r (0, 1)`), or ConfigSpace JSON or YAML (with \"hyperparameters\")")
}
