// Package sharedtest finds the optional reference data that some tests use: a
// folder named shared beside the checkout.
package sharedtest

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the path of a file or folder in the reference data, and skips
// the test when it is absent.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	_, source, _, _ := runtime.Caller(0)
	path := filepath.Join(filepath.Dir(source), "..", "..", "..", "shared", name)
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("the reference data ../shared/%s is absent", name)
	}
	return path
}
