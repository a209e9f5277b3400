module github.com/aeatune/aeatune/bench

go 1.26.0

require (
	github.com/aeatune/aeatune v0.0.0
	github.com/c-bata/goptuna v0.9.0
)

require (
	github.com/agnivade/levenshtein v1.2.2 // indirect
	github.com/gofrs/flock v0.13.2 // indirect
	github.com/sourcegraph/conc v0.3.0 // indirect
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/text v0.45.0 // indirect
	gonum.org/v1/gonum v0.17.0 // indirect
)

replace github.com/aeatune/aeatune => ..
