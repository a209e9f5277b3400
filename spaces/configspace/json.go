package configspace

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// A jsonReader knows the line of each token.
type jsonReader struct {
	*builder
	decoder      *json.Decoder
	text         string
	offset, line int
}

// Python writes three words that JSON lacks. Strings are matched to pass over them.
var (
	stringOrWord = lazyregexp.New(`"(?:[^"\\]|\\.)*"|Infinity|NaN`)
	standIns     = map[string]string{"Infinity": "1e999", "NaN": `"nan"`}
)

func (b *builder) readJSON(text string) (*node, error) {
	if strings.Contains(text, "Infinity") || strings.Contains(text, "NaN") {
		text = stringOrWord.ReplaceAllStringFunc(text, func(match string) string { return cmp.Or(standIns[match], match) })
	}
	r := jsonReader{builder: b, decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	r.decoder.UseNumber()
	root, err := r.value(0)
	if err == nil && strings.TrimSpace(text[r.offset:]) != "" {
		return nil, input.At(b.file, r.line, "not valid JSON: more text follows the closing brace")
	}
	return root, err
}

func (r *jsonReader) token() (json.Token, error) {
	token, err := r.decoder.Token()
	end := int(r.decoder.InputOffset())
	r.line, r.offset = r.line+strings.Count(r.text[r.offset:end], "\n"), end
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, input.At(r.file, r.line, "not valid JSON: the file ends too soon")
	case err != nil:
		return nil, input.At(r.file, r.line, "not valid JSON: %w", err)
	}
	return token, nil
}

func (r *jsonReader) value(depth int) (*node, error) {
	token, err := r.token()
	if err != nil {
		return nil, err
	}
	n, err := r.newNode(r.line, depth, "")
	if err != nil {
		return nil, err
	}
	switch token := token.(type) {
	case json.Delim:
		n.isList, n.isMap = token == '[', token == '{'
		return n, r.items(n, depth)
	case json.Number:
		n.text = spellNumber(token.String())
	case string:
		n.text, n.isString = token, true
	case bool:
		n.text = map[bool]string{true: "True", false: "False"}[token]
	default:
		n.text = "None"
	}
	return n, nil
}

func (r *jsonReader) items(n *node, depth int) (err error) {
	for r.decoder.More() {
		var key json.Token
		if n.isMap {
			if key, err = r.token(); err != nil {
				return err
			}
		}
		item, err := r.value(depth + 1)
		if err != nil {
			return err
		}
		item.key, _ = key.(string)
		n.items = append(n.items, item)
	}
	_, err = r.token()
	return err
}
