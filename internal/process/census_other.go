//go:build unix && !linux

package process

import "os/exec"

// census knows nothing without Linux's /proc: the family is the process group.
type census struct{}

func newCensus(*exec.Cmd) census { return census{} }

func (*family) strays() []int { return nil }

func (f *family) alive() bool { return f.seemsAlive() }

// cpu takes the program to keep one core busy; only finalCPU is measured.
func (*family) cpu(wall float64) float64 { return wall }
