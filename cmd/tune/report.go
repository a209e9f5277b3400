package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/cmd/tune/internal/report"
	"github.com/aeatune/aeatune/internal/input"
)

func newReportCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "report FOLDER",
		Short: "Write a study or a comparison as one HTML file",
		Long: `Write one HTML file, with its charts, that needs no network and no server.
FOLDER holds a study, several studies, or a comparison, finished or still running.`,
		Example: `  tune report STUDY                     writes STUDY/report.html
  tune report STUDY --out report.html
  tune report COMPARISON --out -        writes to standard output`,
		Args: cobra.MatchAll(needs("the folder of a study or a comparison"), cobra.MaximumNArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := cmp.Or(out, filepath.Join(args[0], "report.html"))
			if strings.EqualFold(filepath.Ext(path), ".jsonl") {
				return input.At(path, 0, "that is a journal's name: give the report one that ends in .html")
			} else if holdsJSON(path) {
				return input.At(path, 0, "holds a journal or an export, which the report would replace: give it another name")
			}
			// The model's large matrices hold no pointers, so collecting them early costs little.
			defer debug.SetGCPercent(debug.SetGCPercent(30))
			var page bytes.Buffer
			if err := report.Write(&page, args[0]); err != nil {
				return err
			}
			if path == "-" {
				_, err := page.WriteTo(cmd.OutOrStdout())
				return err
			}
			if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
				return err
			}
			if err := os.WriteFile(path, page.Bytes(), 0o666); err != nil {
				return err
			}
			_, err := fmt.Fprintln(cmd.OutOrStdout(), path)
			return err
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the `FILE` to write, or - for standard output (default FOLDER/report.html)")
	return cmd
}

// holdsJSON finds a record under any name, such as that of a link.
func holdsJSON(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	var first [1]byte
	_, _ = file.Read(first[:]) // an empty file holds nothing
	return first[0] == '{' || first[0] == '['
}
