package command

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/target"
)

// looseNumber reads one that may be quoted, or in the brackets that R puts round it.
// Null and R's NA are not finite.
func looseNumber(raw json.RawMessage) (float64, bool) {
	text := strings.Trim(string(raw), `"[] `)
	if text == "null" || text == "NA" {
		text = "nan"
	}
	return parseNumber(text)
}

const nonsense = "the answer makes no sense"

// result interprets the answer. Seconds is what the run took by our own measure,
// and the cost too if isTimed is set.
func (a answerLine) result(request target.Request, seconds float64, isTimed bool) (result target.Result) {
	if reported, ok := looseNumber(a.fields["seconds"]); ok {
		seconds = reported
	}
	var message string
	_ = json.Unmarshal(a.fields["error"], &message) // what is no text is a further key
	cost, hasCost := looseNumber(a.fields["cost"])
	switch costs := jsonObject(string(a.fields["costs"])); {
	case a.fault != "":
		result = a.senseless(a.fault)
	case strings.TrimSpace(message) != "":
		result = reportedError(message)
	case isTimed:
		result = timed(seconds, request.Cutoff)
	case costs != nil && len(request.Costs) > 0:
		result = fromObject(costs, request.Costs)
	case hasCost:
		result.Cost = cost
	case len(request.Costs) > 0:
		result = a.senseless(`it needs an object as "costs", or text as "error"`)
	default:
		result = a.senseless(`it needs a number as "cost", or text as "error"`)
	}
	result.Seconds, result.Extra = cmp.Or(result.Seconds, seconds), a.extra(result.Extra)
	return result.Checked()
}

// extra adds the keys that the protocol has no use for, unless they would swell the history.
func (a answerLine) extra(amongCosts map[string]json.RawMessage) map[string]json.RawMessage {
	const longest = 64 << 10
	if len(a.line) > longest {
		return nil
	}
	extra := map[string]json.RawMessage{}
	for key, value := range a.fields {
		isText := value[0] == '"' || string(value) == "null"
		if !slices.Contains([]string{"id", "cost", "costs", "seconds"}, key) && (key != "error" || !isText) {
			extra[key] = value
		}
	}
	maps.Copy(extra, amongCosts)
	return extra
}

func (a answerLine) senseless(why string) target.Result {
	var line process.Tail
	_, _ = line.Write([]byte(a.line))
	return target.Result{Status: target.NoCost, Cause: nonsense + ": " + why, Detail: strings.TrimPrefix(line.Quote("answer"), "\n")}
}

// reportedError takes the first line for the cause, or the last of Python's traceback.
func reportedError(message string) target.Result {
	const longestCause, longestDetail = 200, 8 << 10
	message = strings.TrimSpace(message)
	cause, _, several := strings.Cut(message, "\n")
	if strings.HasPrefix(cause, "Traceback") {
		cause = message[strings.LastIndexByte(message, '\n')+1:]
	}
	result := failure(target.Crashed, strings.TrimSpace(cause))
	if len(cause) > longestCause {
		result.Cause = input.Excerpt(cause)
	}
	if several || len(cause) > longestCause {
		result.Detail = strings.ToValidUTF8(message[max(len(message)-longestDetail, 0):], "")
	}
	return result
}
