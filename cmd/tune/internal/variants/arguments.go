package variants

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
)

// An argument stands for one variant or several.
type argument struct {
	text      string
	documents []export.Document // nil unless text is a path
}

// readArguments loads the studies and exports among the variants.
func (p *Plan) readArguments() (arguments []argument, err error) {
	for _, text := range p.Variants {
		a := argument{text: text}
		if export.Exists(text) {
			a.documents, err = export.Load(text)
			if exported := err == nil && a.documents[0].Format != 0; !exported && isFurtherInstance(text, p.From.Paths) {
				p.From.Paths = append(p.From.Paths, text)
				continue
			} else if err != nil {
				return nil, err
			}
		}
		arguments = append(arguments, a)
	}
	return arguments, nil
}

// isFurtherInstance recognises what a shell leaves among the arguments when it
// expands the pattern after --instances: a file like one that the flag got.
func isFurtherInstance(path string, instances []string) bool {
	return isFile(path) && slices.ContainsFunc(instances, func(instance string) bool {
		return isFile(instance) && filepath.Ext(instance) == filepath.Ext(path)
	})
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func documentsOf(arguments []argument) (documents []export.Document) {
	for _, a := range arguments {
		documents = append(documents, a.documents...)
	}
	return documents
}

// nameOf names the variant of one of the argument's documents.
func (a argument) nameOf(d export.Document) string {
	switch {
	case d.Source != a.text:
		return d.Source // a study within a folder
	case len(a.documents) == 1:
		return a.text
	}
	return a.text + "#" + cmp.Or(d.Name, d.Algorithm, "setting")
}

// testInstances returns those of the first document that has any.
func (p *Plan) testInstances(documents []export.Document) []string {
	for _, d := range documents {
		if len(d.TestInstances) > 0 {
			p.notef("Using the test instances of %s.", d.Source)
			return d.TestInstances
		}
	}
	return nil
}

// notAVariant explains an argument that is no path, and has none of the forms.
func notAVariant(text, forms string) error {
	folder, base := filepath.Split(filepath.Clean(text))
	entries, _ := os.ReadDir(cmp.Or(folder, "."))
	names := stats.Map(entries, os.DirEntry.Name)
	hint := ""
	if nearest, ok := input.Nearest(base, names); ok {
		hint = " (did you mean " + strconv.Quote(folder+nearest) + "?)"
	}
	return input.Errorf("%q is no study or export%s; other variants are written as %s", input.Excerpt(strings.TrimSpace(text)), hint, forms)
}
