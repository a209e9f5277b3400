// Package notice lets a run tell the user something while it is in progress,
// from any depth and from behind a launcher.
package notice

import "context"

type key struct{}

// With returns a context whose notices go to show, which must be safe for concurrent use.
func With(ctx context.Context, show func(text string)) context.Context {
	return context.WithValue(ctx, key{}, show)
}

// Send shows a text, if anybody listens. The listener leaves repeats out.
func Send(ctx context.Context, text string) {
	if show, ok := ctx.Value(key{}).(func(string)); ok {
		show(text)
	}
}
