//go:build unix && !linux

package process

import "os/exec"

// tracker knows nothing without Linux's /proc: the tree is the process group.
type tracker struct{}

func newTracker(*exec.Cmd) tracker { return tracker{} }

func (*tree) detached() []int { return nil }

func (t *tree) alive() bool { return t.seemsAlive() }

// cpu takes the program to keep one core busy; only finalCPU is measured.
func (*tree) cpu(wall float64) float64 { return wall }
