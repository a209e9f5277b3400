package command

import (
	"slices"
	"strings"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/target"
)

// Arguments returns the words in which the program receives a setting, without
// those of the instance and the seed. Where they cannot be told apart from the
// rest of the command, they are one --name=value for each active parameter.
func (s Spec) Arguments(config spaces.Config) ([]string, error) {
	template := []string{"{params}"}
	switch s.Protocol {
	case Irace:
		return irace.Switches(config)
	case AClib:
		return aclib{classic(s)}.config(config)
	case Classic:
		return dashed(config), nil
	case Plain:
		if passing := passingParameters(s.Words, names(config.Space())); len(passing) > 0 {
			template = passing
		}
	}
	words, err := expand(slices.Concat([]string{"program"}, template), target.Request{Config: config})
	if err != nil {
		return nil, err
	}
	return words[1:], nil
}

// passingParameters returns the words of a template that hold parameters, each
// with its option, or nil if one of them does more than that.
func passingParameters(template, parameters []string) (words []string) {
	isParameter := func(match string) bool {
		return match == "{params}" || slices.Contains(parameters, match[1:len(match)-1])
	}
	for i, word := range template {
		matches := braces.FindAllString(word, -1)
		switch {
		case !slices.ContainsFunc(matches, isParameter):
			continue
		case i == 0 || strings.ContainsAny(word, " \t\n") || len(slices.DeleteFunc(matches, isParameter)) > 0:
			return nil
		case word != "{params}" && braces.FindString(word) == word && isOption(template[i-1]):
			words = append(words, template[i-1])
		}
		words = append(words, word)
	}
	return words
}
