package render

import (
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"
)

// text draws no borders, so that a row can be cut, sorted and searched.
func (t Table) text(out *strings.Builder) error {
	var drawn strings.Builder
	alignment := tw.CellAlignment{PerColumn: byAlignment(t, tw.AlignLeft, tw.AlignRight)}
	writer := tablewriter.NewTable(&drawn,
		tablewriter.WithRendition(tw.Rendition{
			Borders:  tw.BorderNone,
			Settings: tw.Settings{Lines: tw.LinesNone, Separators: tw.SeparatorsNone},
		}),
		tablewriter.WithPadding(tw.Padding{Right: "  ", Overwrite: true}),
		tablewriter.WithRowAlignmentConfig(alignment),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off),
	)
	if err := writer.Bulk(t.escaped(Printable)); err != nil {
		return err
	}
	if err := writer.Render(); err != nil {
		return err
	}
	for line := range strings.Lines(drawn.String()) {
		out.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	if len(t.Notes) > 0 {
		out.WriteString("\n")
	}
	for _, note := range t.Notes {
		out.WriteString(Printable(note) + "\n")
	}
	return nil
}
