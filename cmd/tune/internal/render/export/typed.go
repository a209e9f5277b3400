package export

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/configspace"
	"github.com/aeatune/aeatune/target/command"
)

// WriteConfigSpace writes the winner of one study as a JSON object of typed values.
func WriteConfigSpace(w io.Writer, studies []Study) error {
	if len(studies) > 1 {
		return input.Errorf("a ConfigSpace configuration is of one space: give one of the %d studies, such as %s", len(studies), studies[0].Source)
	}
	config, err := studies[0].ConfigIn(studies[0].Space)
	if err != nil {
		return err
	}
	var object strings.Builder
	_ = configspace.WriteConfiguration(&object, config) // a Builder does not fail
	text := object.String()
	if studies[0].LostTypes() {
		text = pythonWords.Replace(quotedNumber.ReplaceAllString(text, `": $1`))
	}
	_, err = io.WriteString(w, text)
	return err
}

// Where types were lost, a choice is taken for what it spells in Python.
var (
	quotedNumber = lazyregexp.New(`": "(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]\d+)?)"`)
	pythonWords  = strings.NewReplacer(`": "True"`, `": true`, `": "False"`, `": false`, `": "None"`, `": null`)
)

// LostTypes reports whether the study seems to be of a ConfigSpace file, and from
// the release that kept all choices as text.
func (d Document) LostTypes() bool {
	stored, _ := json.Marshal(d.Space)
	isSMAC3 := d.Spec.Command != nil && d.Spec.Command.Protocol == command.SMAC3
	return d.Version == "0.1.0" && d.Space.Plain() == d.Space && (isSMAC3 || bytes.Contains(stored, []byte(`"python":true`)))
}

// valuesIn reads the document's values knowing the choices, as "None" and "NA"
// may be among them.
func (d Document) valuesIn(space *spaces.Space) (map[string]string, error) {
	choices := map[string][]string{}
	for _, p := range space.Parameters() {
		choices[p.Name] = p.Choices
	}
	if d.row != nil {
		return d.row.Values(choices, d.row.others)
	}
	var members map[string]json.RawMessage
	_ = json.Unmarshal(d.Config, &members) // it has been read before
	values := maps.Clone(d.Values)
	for name, value := range members {
		if string(value) == "null" && slices.Contains(choices[name], "None") {
			values[name] = "None"
		}
	}
	return values, nil
}
