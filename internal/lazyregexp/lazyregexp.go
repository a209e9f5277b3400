// Package lazyregexp compiles a pattern when it is first used. Compiling all of
// the readers' patterns would take a third of the command's start-up, and
// their memory could bring on a garbage collection that a short run never needs.
package lazyregexp

import (
	"os"
	"regexp"
	"strings"
	"sync"
)

// Regexp gives the compiled pattern. Its methods are those of regexp.Regexp.
type Regexp func() *regexp.Regexp

// New is regexp.MustCompile, put off. A test compiles at once, so that no
// faulty pattern goes unnoticed.
func New(pattern string) Regexp {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	if len(os.Args) > 0 && strings.HasSuffix(os.Args[0], ".test") {
		compiled()
	}
	return compiled
}

// MatchString reports whether s holds a match.
func (r Regexp) MatchString(s string) bool { return r().MatchString(s) }

// FindString returns the first match.
func (r Regexp) FindString(s string) string { return r().FindString(s) }

// FindStringIndex locates the first match.
func (r Regexp) FindStringIndex(s string) []int { return r().FindStringIndex(s) }

// FindStringSubmatch returns the first match and its groups.
func (r Regexp) FindStringSubmatch(s string) []string { return r().FindStringSubmatch(s) }

// FindAllString returns up to n matches.
func (r Regexp) FindAllString(s string, n int) []string { return r().FindAllString(s, n) }

// FindAllStringSubmatch returns up to n matches and their groups.
func (r Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return r().FindAllStringSubmatch(s, n)
}

// ReplaceAll replaces every match.
func (r Regexp) ReplaceAll(text, template []byte) []byte { return r().ReplaceAll(text, template) }

// Match reports whether text holds a match.
func (r Regexp) Match(text []byte) bool { return r().Match(text) }

// ReplaceAllString replaces every match.
func (r Regexp) ReplaceAllString(s, template string) string { return r().ReplaceAllString(s, template) }

// ReplaceAllStringFunc replaces every match with what f makes of it.
func (r Regexp) ReplaceAllStringFunc(s string, f func(string) string) string {
	return r().ReplaceAllStringFunc(s, f)
}
