// Package architecture holds the tests of the tree's shape, which
// docs/architecture.md describes.
package architecture
