package instancelist

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/aeatune/aeatune/internal/input"
)

// A large file is judged by its size and this much of each end, so that a set
// of many gigabytes does not hold up every start.
const digestedEnd = input.MiB

// Digests identifies by content those instances that are files, as seen from
// dir. An empty file has no content to go by.
func Digests(dir string, names []string) map[string]string {
	digests := map[string]string{}
	for _, name := range names {
		path := name
		if !filepath.IsAbs(path) {
			path = filepath.Join(dir, path)
		}
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
			if digest, err := digestOf(path, info.Size()); err == nil {
				digests[name] = digest
			}
		}
	}
	return digests
}

func digestOf(path string, size int64) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	fmt.Fprintln(hash, size)
	head, tail := io.NewSectionReader(file, 0, digestedEnd), io.NewSectionReader(file, max(size-digestedEnd, digestedEnd), digestedEnd)
	_, err = io.Copy(hash, io.MultiReader(head, tail))
	return fmt.Sprintf("%x", hash.Sum(nil)[:12]), err
}
