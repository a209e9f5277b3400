package report_test

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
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
			"<h1>The winner is better than the default", "Wilcoxon", "out-of-bag", "Cost over runs</h2>", "by instance", ">&lt;i&gt;&amp;9</text>",
			"The best settings", `aria-label="Cost against rate"`, "Parallel coordinates", "Importance over the whole space</h2>", ">rate</text>",
			`aria-label="Effect of mode"`, "The top pair", "From default to winner", "<output>1 to 20 of 260</output>", "Failures", asText, "</footer>",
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

// user sorts, filters and turns the table of runs, and writes down what it then shows.
const user = `
const view = document.querySelector(".runs"), filter = view.querySelector("input"), seen = {};
const press = (name) => [...view.querySelectorAll("button")].find((b) => b.textContent === name).click();
const look = (step) => seen[step] = [view.querySelector("output").value, view.querySelector("tbody tr")?.cells[2].textContent ?? ""];
const type = (text) => { filter.value = text; filter.dispatchEvent(new Event("input")); look(text); };
press("cost"); look("rising");
press("cost"); look("falling");
press("Next"); look("next");
type("phase=tuning Parameter_0 >= 0.3"); type("TEST7"); type("nowhere");
document.body.textContent = "seen" + JSON.stringify(seen) + "seen";`

func TestTheTableOfRunsSortsAndFilters(t *testing.T) {
	page := tenThousandRuns(t)
	var data struct {
		Columns []string
		Rows    [][]string
	}
	if err := json.Unmarshal([]byte(regexp.MustCompile(`application/json">(.*)</script>`).FindStringSubmatch(page)[1]), &data); err != nil {
		t.Fatal(err)
	}
	number := func(row []string, column string) float64 {
		return must(strconv.ParseFloat(row[slices.Index(data.Columns, column)], 64))
	}
	rows := slices.SortedFunc(slices.Values(data.Rows), func(a, b []string) int { return cmp.Compare(number(b, "cost"), number(a, "cost")) })
	kept := slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return row[1] != "tuning" || number(row, "parameter_0") < 0.3 })
	tested := slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return !slices.Contains(row, "test7") })
	want := map[string][2]string{
		"rising": {"1 to 20 of 10060", rows[len(rows)-1][2]}, "falling": {"1 to 20 of 10060", rows[0][2]}, "next": {"21 to 40 of 10060", rows[20][2]},
		"phase=tuning Parameter_0 >= 0.3": {fmt.Sprint("1 to 20 of ", len(kept)), kept[0][2]},
		"TEST7":                           {"1 to 2 of 2", tested[0][2]}, "nowhere": {"No run matches", ""},
	}

	digest := sha256.Sum256([]byte(user))
	page = strings.Replace(page, "script-src ", "script-src 'sha256-"+base64.StdEncoding.EncodeToString(digest[:])+"' ", 1)
	document, console := browse(t, strings.Replace(page, "</body>", "<script>"+user+"</script></body>", 1))
	var got map[string][2]string
	if parts := strings.Split(document, "seen"); len(console) > 0 || len(parts) != 3 || json.Unmarshal([]byte(html.UnescapeString(parts[1])), &got) != nil || !maps.Equal(got, want) {
		t.Errorf("got %q, want %q; on the console: %q", got, want, console)
	}
}
