package problems

import (
	"slices"
	"strings"
	"unicode"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// labelledSize matches a size with its name, as in "jobs: 20", "n = 20" or
// "20 jobs". The groups are name and number, or number and name.
var labelledSize = lazyregexp.New(`(?i)(?:(?:number|nb|no\.?)[ _](?:of[ _])?)?\b(jobs|machines|size|dimension|n|m)\s*[:=\s]\s*(\d+)\b|\b(\d+)\s+(jobs|machines)\b`)

// unlabel rewrites a header made only of labelled sizes as bare numbers, with
// the machines last. It keeps the lines' numbers, and leaves alone a title that
// has a header of its own below it.
func unlabel(text string) string {
	sizes, lines := labelledSizes(text)
	if len(sizes) == 0 {
		return text
	}
	rest := strings.SplitN(text+"\n", "\n", lines+1)[lines]
	if repeats(rest, sizes) {
		return text
	}
	return strings.Repeat("\n", lines-1) + strings.Join(sizes, " ") + "\n" + rest
}

// labelledSizes returns up to two sizes, and how many lines they take.
func labelledSizes(text string) (sizes []string, lines int) {
	for number, line := range input.Lines(text) {
		isNumbers := strings.ContainsAny(line, "0123456789") && !strings.ContainsFunc(line, unicode.IsLetter)
		if len(sizes) >= 2 || len(line) > 200 || isNumbers || strings.Trim(labelledSize.ReplaceAllString(line, ""), " \t,;") != "" {
			break
		}
		for _, match := range labelledSize.FindAllStringSubmatch(line, -1) {
			if name, size := strings.ToLower(match[1]+match[4]), match[2]+match[3]; name[0] == 'm' {
				sizes = append(sizes, size)
			} else {
				sizes = slices.Insert(sizes, 0, size)
			}
		}
		lines = number
	}
	return sizes, lines
}

// repeats reports whether the first line of numbers is a header with these sizes.
func repeats(text string, sizes []string) bool {
	for _, line := range input.Lines(text) {
		if words := strings.Fields(input.Excerpt(line)); '0' <= line[0] && line[0] <= '9' {
			return words[0] == sizes[0] && (len(words) <= 2 || len(sizes) == 2 && words[1] == sizes[1])
		}
	}
	return false
}
