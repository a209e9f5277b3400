package problems

import (
	"regexp"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// labelledSize matches a size with its name, as in "jobs: 20", "n = 20" or
// "20 jobs". The groups are name and number, or number and name.
var labelledSize = regexp.MustCompile(`(?i)(?:(?:number|nb|no\.?)[ _](?:of[ _])?)?\b(jobs|machines|size|dimension|n|m)\s*[:=\s]\s*(\d+)\b|\b(\d+)\s+(jobs|machines)\b`)

// unlabel rewrites a header made only of labelled sizes as bare numbers, with
// the machines last. It keeps the lines' numbers, and leaves alone a title that
// has a header of its own below it.
func unlabel(text string) string {
	const longestHeader = 2
	var first, machines string
	lines, skipped := 0, 0
	for number, line := range input.Lines(text) {
		if lines++; lines > longestHeader || len(line) > 200 || strings.Trim(labelledSize.ReplaceAllString(line, ""), " \t,;") != "" {
			if first == "" || hasOwnHeader(line, first) {
				return text
			}
			break
		}
		for _, match := range labelledSize.FindAllStringSubmatch(line, -1) {
			if name, size := strings.ToLower(match[1]+match[4]), match[2]+match[3]; name[0] == 'm' {
				machines = size
			} else {
				first = size
			}
		}
		skipped = number
	}
	if first == "" {
		return text
	}
	pieces := strings.SplitN(text+"\n", "\n", skipped+1)
	return strings.Repeat("\n", skipped-1) + first + " " + machines + "\n" + pieces[skipped]
}

// hasOwnHeader reports whether a line is short and starts with the size again.
func hasOwnHeader(line, size string) bool {
	words := strings.Fields(input.Excerpt(line))
	return words[0] == size && len(words) <= 2
}
