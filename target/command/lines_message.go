package command

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// requestLine writes a request of the Lines protocol.
func requestLine(id int64, request target.Request) ([]byte, error) {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(struct {
		ID       int64         `json:"id"`
		Config   spaces.Config `json:"config"`
		Instance string        `json:"instance"`
		Seed     int64         `json:"seed"`
		Fidelity float64       `json:"fidelity,omitempty"`
		Cutoff   float64       `json:"cutoff,omitempty"`
	}{id, request.Config, request.Instance, request.Seed, request.Fidelity, request.Cutoff})
	return line.Bytes(), err
}

// answer is a line that the target means as one.
type answerLine struct {
	id     int64
	line   string
	fields map[string]json.RawMessage // nil if the line is no JSON
	fault  string                     // why it cannot be used, if so
}

var (
	// idKey and resultKey also match what was meant for JSON and is not.
	idKey     = lazyregexp.New(`\bid["']?\s*:\s*[\["']*(\d*)`)
	resultKey = lazyregexp.New(`["'{, ](costs?|error)["']?\s*:`)
)

// parseAnswer tells an answer from the target's other output, which may stand
// before it on the line, and may repeat the request.
func parseAnswer(line []byte) (a answerLine, ok bool) {
	start := bytes.IndexByte(line, '{')
	if start < 0 || !bytes.Contains(line, []byte("id")) {
		return answerLine{}, false
	}
	a.line = string(line[start:])
	for _, from := range []int{start, bytes.LastIndex(line, []byte(`{"id"`))} {
		if a.fields = jsonObject(string(line[max(from, start):])); a.fields != nil {
			id, err := strconv.ParseFloat(strings.Trim(string(a.fields["id"]), `"[]`), 64)
			a.id = int64(id)
			return a, err == nil && (len(a.fields) == 1 || a.has("cost") || a.has("costs") || a.has("error") || a.has("seconds") && len(a.fields) == 2)
		}
	}
	match := idKey.FindStringSubmatch(a.line)
	if match == nil || !resultKey.MatchString(a.line) || strings.Contains(a.line, "config") {
		return answerLine{}, false
	}
	a.id, _ = strconv.ParseInt(match[1], 10, 64)
	return a, true
}

func (a answerLine) has(key string) bool { return a.fields[key] != nil }
