package report_test

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// browse opens a page in Chromium, and returns the document as Chromium
// understood it and the messages on its console.
func browse(t *testing.T, page string) (document string, console []string) {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on PATH")
	}
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--enable-logging=stderr", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // or it refuses to start
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	var log strings.Builder
	cmd := exec.CommandContext(ctx, chromium, append(flags, (&url.URL{Scheme: "file", Path: path}).String())...)
	cmd.Stderr = &log
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("chromium: %v\n%s", err, &log)
	}
	for line := range strings.Lines(log.String()) {
		if strings.Contains(line, ":CONSOLE") {
			console = append(console, line)
		}
	}
	return string(out), console
}

func TestPagesInChromium(t *testing.T) {
	const asText = `&lt;/svg&gt;&lt;script&gt;alert("&amp;")&lt;/script&gt;`
	study, compared := t.TempDir(), t.TempDir()
	awkwardStudy(t, study)
	comparison(t, compared, 8, "10", "11", "12")
	for dir, wanted := range map[string][]string{
		study: {
			"<h1>The winner is better than the default", "Wilcoxon", "out-of-bag", "Cost over runs</h2>", "</svg>",
			"Importance</h2>", ">rate</text>", `aria-label="Effect of mode"`, "The top pair", "From default to winner",
			"by instance", ">&lt;i&gt;&amp;9</text>", "Failures", asText, "</footer>",
		},
		compared: {"<h1>first is best", asText, "Friedman", "Spread of the deviations", `aria-label="Convergence on `, "</footer>"},
	} {
		document, console := browse(t, pageOf(t, dir))
		if len(console) > 0 {
			t.Errorf("on the console: %q", console)
		}
		holdsInOrder(t, document, wanted...)
	}
}

func TestABrokenChartShowsOnTheConsole(t *testing.T) {
	if _, console := browse(t, `<!DOCTYPE html><svg><path d="M1,NaN"/></svg>`); len(console) == 0 {
		t.Error("the console is not being read")
	}
}
