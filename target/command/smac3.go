package command

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// smac3 calls a script for SMAC3 version 2, which answers "cost=0.5; status=SUCCESS".
type smac3 Spec

func (p smac3) call(request target.Request) (process.Command, error) {
	call := process.Command{Wall: request.Cutoff, Words: slices.Clone(p.Words)}
	pass := func(name, value string) { call.Words = append(call.Words, "--"+name+"="+value) }
	pass("seed", strconv.FormatInt(request.Seed, 10))
	if request.Instance != "" {
		features := stats.Map(p.Instances[request.Instance].Features, pythonFloat)
		pass("instance", request.Instance)
		pass("instance_features", "["+strings.Join(features, ",")+"]")
	}
	if p.Time && request.Cutoff > 0 {
		pass("cutoff", pointed(request.Cutoff))
		call.Wall = backstop(request.Cutoff)
	}
	for name, value := range request.Config.All() {
		pass(name, strings.ReplaceAll(value, " ", ""))
	}
	return call, nil
}

// pythonFloat writes x as Python does.
func pythonFloat(x float64) string {
	if size := math.Abs(x); size != 0 && size < 1e-4 || size >= 1e16 {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return pointed(x)
}

func checkSMAC3Names(space *spaces.Space) error {
	for _, name := range names(space) {
		if name == "seed" || name == "instance" || name == "instance_features" {
			return input.Errorf("the parameter %q has the name of an option that a SMAC3 script is given anyway: rename it", name)
		}
	}
	return nil
}

func (smac3) answers(line []byte) bool {
	return bytes.IndexByte(line, '=') >= 0 && len(pairs(string(line))) > 0
}

// pairs returns the fields of an answer that a line holds.
func pairs(line string) answer {
	fields := answer{}
	for pair := range strings.SplitSeq(line, ";") {
		key, value, _ := strings.Cut(pair, "=")
		if key = strings.TrimSpace(key); key == "cost" || key == "runtime" || key == "status" {
			fields[key] = value
		}
	}
	return fields
}

// read takes the last line with a cost, and the lines that go on from it.
func (p smac3) read(r *run) (target.Result, error) {
	last := answer{}
	for _, line := range r.answers.Lines() {
		fields := pairs(line)
		if fields["cost"] != "" {
			clear(last)
		}
		maps.Copy(last, fields)
	}
	if last["cost"] == "" && last["status"] == "" {
		return r.unanswered(`"cost=" line`), nil
	}
	last["status"] = cmp.Or(last["status"], "SUCCESS")
	if p.Time {
		last["runtime"] = cmp.Or(last["runtime"], last["cost"])
	}
	if len(printed(r.Costs)) > 1 && last["cost"] != "" {
		costs := strings.Split(strings.Trim(last["cost"], " []"), ",")
		last["cost"] = costs[0]
		if result, err := last.result(false, r.Cutoff); err != nil || result.Status != target.OK {
			return result, err
		}
		return inOrder(costs, r.Costs), nil
	}
	return last.result(p.Time, r.Cutoff)
}
