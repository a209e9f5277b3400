// Package version names this release.
package version

// Number is recorded in studies and exports, and must agree between a tuner
// and its workers.
const Number = "0.2.0"
