package export

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner"
)

// Load returns the documents, at least one, of a study, a folder of studies or
// an exported file.
func Load(path string) ([]Document, error) {
	if match := onFront.FindStringSubmatch(path); match != nil && !input.Exists(path) {
		return loadFront(match[1], match[2])
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return Read(path)
	}
	studies, err := tuner.OpenAll(path)
	if err != nil {
		return nil, err
	}
	documents := make([]Document, len(studies))
	for i, study := range studies {
		if documents[i], err = documentOf(study); err != nil {
			return nil, err
		}
	}
	return documents, nil
}

// Pick loads the one document for a built-in algorithm and problem; an empty
// name matches any. Failing an exact match, it takes one for the plain or
// enhanced form of the algorithm, and then one for another problem.
func Pick(path, algorithm, problem string) (Document, error) {
	all, err := Load(path)
	if err != nil {
		return Document{}, err
	}
	return pick(all, path, algorithm, problem)
}

// Starts is Pick, but takes every row of a table that names no algorithms.
func Starts(path, algorithm, problem string) ([]Document, error) {
	all, err := Load(path)
	if err != nil || all[0].row != nil && all[0].Algorithm == "" {
		return all, err
	}
	one, err := pick(all, path, algorithm, problem)
	return []Document{one}, err
}

func pick(all []Document, path, algorithm, problem string) (Document, error) {
	plain := func(name string) string { return strings.TrimSuffix(name, "+") }
	found := keep(all, func(d Document) bool { return matches(plain(d.Algorithm), plain(algorithm)) })
	if len(found) == 0 {
		return Document{}, input.At(path, 0, "holds no setting for %s, only for %s", algorithm, contents(all))
	}
	found = ForProblem(found, problem)
	if exact := keep(found, func(d Document) bool { return matches(d.Algorithm, algorithm) }); len(exact) > 0 {
		found = exact
	}
	if len(found) > 1 {
		return Document{}, input.At(path, 0, "holds settings for %s; give one study, or name its algorithm and problem", contents(found))
	}
	return found[0], nil
}

// ForProblem returns the documents for a problem, or all if none is for it.
func ForProblem(documents []Document, problem string) []Document {
	if found := keep(documents, func(d Document) bool { return matches(d.Problem, problem) }); len(found) > 0 {
		return found
	}
	return documents
}

func matches(have, wanted string) bool {
	return have == "" || wanted == "" || strings.EqualFold(have, wanted)
}

func keep(documents []Document, wanted func(Document) bool) []Document {
	return slices.DeleteFunc(slices.Clone(documents), func(d Document) bool { return !wanted(d) })
}

// contents lists what documents are for.
func contents(documents []Document) string {
	const mostListed = 20
	var names []string
	for _, d := range documents[:min(len(documents), mostListed)] {
		name := cmp.Or(d.Name, "an unnamed target")
		if d.Algorithm != "" && d.Problem != "" {
			name = d.Algorithm + " on " + d.Problem
		}
		names = append(names, input.Excerpt(name))
	}
	return strings.Join(names, ", ")
}
