package report

import (
	"io"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
)

// WriteText writes studies for a terminal.
func WriteText(w io.Writer, studies []Study) error {
	var out strings.Builder
	say := func(lines ...string) {
		for _, line := range lines {
			out.WriteString(render.Printable(line) + "\n")
		}
	}
	for i, s := range studies {
		if i > 0 {
			say("", "")
		}
		say(s.Name+": "+s.Headline, s.Verdict)
		if solved := s.solved(); solved != "" {
			say(solved)
		}
		say(slices.Concat(s.Warnings, []string{"Used " + s.Budget}, s.Notes)...)
		parameters := s.parameterTable()
		parameters.Notes = append(parameters.Notes, s.Model.Statement)
		for _, t := range []render.Table{FrontTable(s.study), parameters, s.bestTable(5), s.pairTable(), s.ablationTable(), s.failureTable()} {
			if len(t.Rows) == 0 {
				continue
			}
			say("")
			if err := t.Write(&out, render.Text); err != nil {
				return err
			}
		}
		for _, failure := range first(s.Failures, mostCauses) {
			if failure.Detail != "" {
				say("", "The first run that failed with \""+failure.Cause+"\":")
				for line := range strings.Lines(failure.Detail) {
					say("  " + strings.TrimRight(strings.ReplaceAll(line, "\t", "  "), "\n"))
				}
			}
		}
		if len(s.Advice) > 0 {
			say("")
		}
		for _, advice := range s.Advice {
			say("Advice: " + advice)
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}
