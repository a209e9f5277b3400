package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MiB is the unit of the limits on file size.
const MiB = 1 << 20

// ErrBinary is the cause when a file is not text in any known encoding.
var ErrBinary = errors.New("not a text file")

// Read returns a file's text as Decode gives it. A file of more than limit
// bytes is refused unread.
func Read(path string, limit int64) (string, error) { return read(path, limit, Decode) }

// ReadNumbers is Read for a file whose words do not matter, so that a title in
// any code page will do.
func ReadNumbers(path string, limit int64) (string, error) {
	return read(path, limit, func(data []byte) (string, error) {
		text, err := Decode(data)
		if IsBad(err) {
			return Decode(bytes.ToValidUTF8(data, []byte("?")))
		}
		return text, err
	})
}

func read(path string, limit int64, decode func([]byte) (string, error)) (string, error) {
	data, err := readAtMost(path, limit)
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		return "", &Error{File: path, Cause: pathError.Err}
	} else if err != nil {
		return "", err
	}
	text, err := decode(data)
	if bad := new(Error); errors.As(err, &bad) {
		return "", &Error{File: path, Line: bad.Line, Cause: bad.Cause}
	} else if err != nil {
		return "", &Error{File: path, Cause: err}
	}
	return text, nil
}

func readAtMost(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	tooLarge := At(path, 0, "larger than the limit of %g MiB", float64(limit)/MiB)
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, At(path, 0, "this is a folder, where a file is needed")
	} else if err == nil && info.Size() > limit {
		return nil, tooLarge
	}
	// A pipe has no size to ask for.
	data, err := io.ReadAll(io.LimitReader(file, limit+1))
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}

var plainText = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "", "\u00a0", " ")

// Decode turns UTF-8, UTF-16, UTF-32 or Windows-1252 into UTF-8 with LF line
// ends, ordinary blanks and no byte-order mark.
func Decode(data []byte) (string, error) {
	if source := encodingOf(data); source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return "", ErrBinary
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", ErrBinary
	}
	text := string(data)
	if !utf8.ValidString(text) {
		var err error
		if text, err = fromCodePage(text); err != nil {
			return "", err
		}
	}
	return unfenced(plainText.Replace(text)), nil
}

// unfenced blanks the lines that mark a block of code, if all text was pasted as one.
func unfenced(text string) string {
	const fence = "```"
	_, rest, _ := strings.Cut(text, "\n")
	if inner, closed := strings.CutSuffix(strings.TrimRight(rest, " \n"), fence); closed && strings.HasPrefix(text, fence) {
		return "\n" + inner
	}
	return text
}

// encodingOf returns nil for UTF-8 and code pages. UTF-16 without a mark shows in the zero
// bytes of its first two characters.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zerosFrom := func(i int) bool {
		return len(data) >= 4 && data[i] == 0 && data[i+2] == 0 && data[1-i] != 0 && data[3-i] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), zerosFrom(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), zerosFrom(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// Lines yields the lines of text that are not blank, trimmed, each with its
// number from 1.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			if line = strings.TrimSpace(line); line != "" && !yield(number, line) {
				return
			}
		}
	}
}
