package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"sync"

	"github.com/spf13/cobra"

	"github.com/aeatune/aeatune/internal/notice"
)

// leaveStdoutToRequests is for --target -. A table goes to stderr, and JSON
// becomes one last line, which has no "id".
func leaveStdoutToRequests(cmd *cobra.Command, asJSON bool) {
	if asJSON {
		cmd.SetOut(oneLine{cmd.OutOrStdout()})
	} else {
		cmd.SetOut(cmd.ErrOrStderr())
	}
}

// oneLine takes a whole JSON value in each write.
type oneLine struct{ w io.Writer }

func (o oneLine) Write(value []byte) (int, error) {
	var line bytes.Buffer
	if err := json.Compact(&line, value); err != nil {
		return 0, err
	}
	_, err := o.w.Write(append(line.Bytes(), '\n'))
	return len(value), err
}

// showNotices shows what runs in progress have to say, each text once.
func showNotices(ctx context.Context, cmd *cobra.Command) context.Context {
	var shown sync.Map
	return notice.With(ctx, func(text string) {
		if _, again := shown.LoadOrStore(text, true); !again {
			note(cmd, "%s", text)
		}
	})
}
