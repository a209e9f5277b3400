package input

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	const clean = "größe 1\nprix 2€\n"
	for _, saved := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			data, _ := saved.NewEncoder().String(strings.NewReplacer("\n", lineEnd, " ", "\u00a0").Replace(clean) + "\x1a")
			if got, err := Decode([]byte(data)); got != clean {
				t.Errorf("%v with %q gives %q, %v", saved, lineEnd, got, err)
			}
		}
	}
}

func TestCodePagesAreGuessedOnlyWhereThatIsSafe(t *testing.T) {
	const cyrillic = "\xf0\xe0\xe7\xec\xe5\xf0"
	for data, want := range map[string]string{
		"café and caf\xe9":         "café and café",
		"a\xe7\xe3o \x93\xe9\x94":  "ação “é”",
		"x 1 # " + cyrillic + "\n": "x 1 # ðàçìåð\n",
	} {
		if got, err := Decode([]byte(data)); got != want {
			t.Errorf("%q gives %q, %v", data, got, err)
		}
	}
	var bad *Error
	if _, err := Decode([]byte("# a\n" + cyrillic + " 1")); !errors.As(err, &bad) || bad.Line != 2 || !strings.Contains(err.Error(), "as UTF-8") {
		t.Errorf("got %v", err)
	}
}

func TestReadBlamesTheFile(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"binary": "\x7fELF\x00\x01", "large": strings.Repeat("x", 11), "full": strings.Repeat("x", 10)} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, fits := range map[string]func(error) bool{
		"binary": func(err error) bool { return errors.Is(err, ErrBinary) },
		"absent": func(err error) bool { return errors.Is(err, fs.ErrNotExist) },
		"large":  func(err error) bool { return strings.Contains(err.Error(), "larger than the limit") },
		"":       func(err error) bool { return strings.Contains(err.Error(), "a folder") },
	} {
		path := filepath.Join(dir, name)
		if _, err := Read(path, 10); !IsBad(err) || !strings.HasPrefix(err.Error(), path+": ") || !fits(err) {
			t.Errorf("%q gives %v", name, err)
		}
	}
	if text, err := Read(filepath.Join(dir, "full"), 10); len(text) != 10 {
		t.Errorf("a file at the limit gives %q, %v", text, err)
	}
}

func TestLinesKeepTheirNumbers(t *testing.T) {
	got := ""
	for number, line := range Lines("\n a b \n\t\nc") {
		got += fmt.Sprintf("%d:%s;", number, line)
	}
	if got != "2:a b;4:c;" {
		t.Errorf("got %s", got)
	}
}

func TestUnknownSuggestsOnlyNearNames(t *testing.T) {
	for name, want := range map[string]string{
		"APSO": `unknown algorithm "APSO" (did you mean "apso"?); choose from ade, apso`,
		"aed":  `unknown algorithm "aed" (did you mean "ade"?); choose from ade, apso`,
		"x":    `unknown algorithm "x"; choose from ade, apso`,
		"":     `unknown algorithm ""; choose from ade, apso`,
	} {
		if err := Unknown("algorithm", name, []string{"ade", "apso"}); !IsBad(err) || err.Error() != want {
			t.Errorf("got %v", err)
		}
	}
	if got := Excerpt("x" + strings.Repeat("é", 1000)); len(got) > 70 || !utf8.ValidString(got) {
		t.Errorf("the excerpt is %q", got)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "\x00a\x00b", "\xe9", "\x00\x00\xfe\xff"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Decode(data)
		if err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00\ufeff")) {
			t.Fatalf("decoded as %q", text)
		}
	})
}
