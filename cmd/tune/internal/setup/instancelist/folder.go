package instancelist

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// stray matches what people and their systems leave among instances.
var stray = lazyregexp.New(`(?i)^(\..*|__MACOSX|(readme|licen[cs]e)(\.\w+)?|thumbs\.db|desktop\.ini|index\.html?)$`)

// Folder lists every file below dir whose name ends in suffix, sorted, as irace
// and SMAC do. Stray files are left out with a note.
func Folder(dir, suffix string) (List, error) {
	files, strays, err := input.Files(dir, stray.MatchString)
	if err != nil {
		return List{}, err
	}
	if slices.Equal(files, []string{dir}) {
		return List{}, input.At(dir, 0, "is a file, not a folder of instances")
	}
	files = slices.DeleteFunc(files, func(path string) bool { return !strings.HasSuffix(path, suffix) })
	list, err := Of(dir, files)
	for i, path := range strays {
		strays[i] = filepath.Base(path)
	}
	if len(strays) > 0 {
		list.Notes = append(list.Notes, dir+": not taken for instances: "+input.Excerpt(strings.Join(strays, ", ")))
	}
	return list, err
}
