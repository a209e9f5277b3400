package instancelist

import (
	"os"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/target/command"
)

// ReadSMAC reads SMAC's or ParamILS's instance file, whose lines are
// "[seed] instance [info]", or lists a folder's files that end in suffix.
func ReadSMAC(path, suffix string) (List, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return Folder(path, suffix)
	}
	lines, notes, err := readLines(path, true)
	if err != nil {
		return List{}, err
	}
	column, seeded := commaColumn, true
	for _, line := range lines {
		if !commaLine.MatchString(line) {
			column = blankColumn
		}
	}
	for _, line := range lines {
		first, rest := cut(column, line)
		_, err := strconv.ParseInt(first, 10, 64)
		seeded = seeded && err == nil && rest != ""
	}
	var names []string
	details := map[string]command.Instance{}
	for number, line := range lines {
		var seed string
		if seeded {
			seed, line = cut(column, line)
		}
		name, info := cut(column, line)
		detail, met := details[name]
		if info = unquote(info); name == "" {
			return List{}, input.At(path, number, "the instance's name is empty")
		} else if met && info != detail.Info {
			return List{}, input.At(path, number, "%q was listed before with other information; quote a name that holds blanks", input.Excerpt(name))
		}
		if !met || !seeded {
			names = append(names, name)
		}
		if detail.Info = info; seeded {
			value, _ := strconv.ParseInt(seed, 10, 64)
			detail.Seeds = append(detail.Seeds, value)
		}
		details[name] = detail
	}
	for name, detail := range details {
		if detail.Info == "" && !seeded {
			delete(details, name)
		}
	}
	list, err := Of(path, names, notes...)
	list.Details = details
	return list, err
}

// Commas separate the columns only if they do so in every line: the information
// after a blank often holds commas of its own.
var (
	commaLine   = lazyregexp.New(`^("[^"]*"|[^\s,"]+)\s*,`)
	commaColumn = lazyregexp.New(`^("[^"]*"|[^,]*)\s*,?\s*`)
	blankColumn = lazyregexp.New(`^("[^"]*"|\S*)\s*`)
)

func cut(column lazyregexp.Regexp, line string) (first, rest string) {
	match := column.FindStringSubmatch(line)
	return unquote(strings.TrimSpace(match[1])), line[len(match[0]):]
}

func unquote(text string) string {
	if len(text) >= 2 && text[0] == '"' && strings.IndexByte(text[1:], '"') == len(text)-2 {
		return text[1 : len(text)-1]
	}
	return text
}
