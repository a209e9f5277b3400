package tuner

import "github.com/aeatune/aeatune/internal/input"

// InputError is a fault in what the user gave, as opposed to a failure of the
// work. Every package of this module reports bad settings, names and files with
// it, so errors.As tells the two apart. File and Line say where the fault is,
// if a file is to blame, and Cause says what it is.
type InputError = input.Error
