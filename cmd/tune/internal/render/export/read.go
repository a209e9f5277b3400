package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

const (
	largestFile   = 256 * input.MiB // an export may hold a history
	mostDocuments = 1000
	mostValues    = 100_000
)

// jsonStart finds the first line that is no title.
var jsonStart = lazyregexp.New(`(?m)^[ \t]*[{\[]`)

// Read returns the documents, at least one, in a JSON file: an export of one
// study or of several, or just an object of values such as {"N": 20}. Any
// other file must be a table with a column for each parameter.
func Read(path string) ([]Document, error) {
	text, err := input.Read(path, largestFile)
	if err != nil {
		return nil, err
	}
	if text = input.StraightQuotes(text); !jsonStart.MatchString(text) && strings.Contains(strings.TrimSpace(text), "\n") {
		table, err := input.ParseTable(path, text)
		if err != nil {
			return nil, err
		}
		return fromTable(table)
	}
	documents, offset, err := parse(text)
	if err != nil {
		return nil, &input.Error{File: path, Line: 1 + strings.Count(text[:offset], "\n"), Cause: err}
	}
	for i := range documents {
		documents[i].Source = path
	}
	return documents, nil
}

// parse returns with an error the offset in text that is to blame.
func parse(text string) (documents []Document, offset int, err error) {
	found := jsonStart.FindStringIndex(text)
	if found == nil {
		return nil, 0, errors.New("not a JSON export or a table of settings; 'tune export STUDY --format json' writes one")
	}
	start := found[1] - 1
	data := []byte(strings.TrimRight(text[start:], "` \t\n")) // it may have been pasted from Markdown
	var syntax *json.SyntaxError
	if errors.As(json.Unmarshal(data, new(struct{})), &syntax) {
		return nil, start + max(int(syntax.Offset)-1, 0), fmt.Errorf("damaged JSON: %w", syntax)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	if data[0] == '[' {
		_, _ = decoder.Token() // the syntax has been checked
	}
	for decoder.More() {
		var object json.RawMessage
		if err := decoder.Decode(&object); err != nil {
			return nil, start, err
		}
		offset = start + int(decoder.InputOffset()) - len(object)
		if len(documents) == mostDocuments {
			return nil, offset, fmt.Errorf("more settings than the limit of %d", mostDocuments)
		}
		document, err := decode(object)
		if err != nil {
			return nil, offset, err
		}
		documents = append(documents, document)
	}
	if len(documents) == 0 {
		return nil, start, errors.New("the list of settings is empty")
	}
	return documents, 0, nil
}

func decode(object json.RawMessage) (d Document, err error) {
	var head struct{ Format, Config json.RawMessage }
	if object[0] != '{' || json.Unmarshal(object, &head) != nil {
		return d, errors.New(`expected an object, such as {"config": {"N": 20}}`)
	}
	var version int
	switch _ = json.Unmarshal(head.Format, &version); {
	case version > format:
		return d, fmt.Errorf("the export has format %d and this release reads up to %d: use a newer tune", version, format)
	case string(head.Config) == "null":
		return d, errors.New(`"config" is null: the study had no winner`)
	case bytes.HasPrefix(head.Config, []byte("{")):
		if err = json.Unmarshal(object, &d); err == nil {
			err = d.readSpec()
		}
		if err != nil {
			return d, reworded(err)
		}
		if d.Values, err = Values(d.Config); err != nil {
			return d, err
		}
		return d, d.checkComplete()
	}
	d.Config = object
	if d.Values, err = Values(object); err != nil || len(d.Values) == 0 {
		return d, errors.Join(errors.New(`there is no "config" object, and this is no plain object of values either`), err)
	}
	return d, nil
}

// checkComplete keeps a value that an export has lost from silently becoming a
// default. Other faults are judged by the space in which the values are used.
func (d Document) checkComplete() error {
	if d.Space == nil {
		return nil
	}
	config, _ := d.Space.Parse(d.Values)
	given := map[string]bool{}
	for name := range d.Values {
		given[strings.ToLower(name)] = true
	}
	for name := range config.All() {
		if !given[strings.ToLower(name)] {
			return fmt.Errorf(`"config" has no value for %q, which is active`, input.Excerpt(name))
		}
	}
	return nil
}

// reworded leaves Go's types out of an error.
func reworded(err error) error {
	if wrong := new(json.UnmarshalTypeError); errors.As(err, &wrong) {
		return fmt.Errorf("%q cannot be a JSON %s", strings.TrimPrefix(wrong.Field, "Header."), input.Excerpt(wrong.Value))
	}
	return err
}

// Values returns an object's values as text, so that no digit of a number is
// lost. A null stands for an inactive parameter.
func Values(object json.RawMessage) (map[string]string, error) {
	decoder := json.NewDecoder(bytes.NewReader(object))
	decoder.UseNumber()
	_, _ = decoder.Token()
	texts := map[string]string{}
	for decoder.More() {
		key, _ := decoder.Token()
		value, _ := decoder.Token()
		name := fmt.Sprint(key)
		_, nested := value.(json.Delim)
		switch _, twice := texts[name]; {
		case nested:
			return nil, fmt.Errorf("the value of %q must be a number or a string", input.Excerpt(name))
		case twice:
			return nil, fmt.Errorf("%q is given twice", input.Excerpt(name))
		case len(texts) == mostValues:
			return nil, fmt.Errorf("more values than the limit of %d", mostValues)
		case value != nil:
			texts[name] = fmt.Sprint(value)
		}
	}
	return texts, nil
}
