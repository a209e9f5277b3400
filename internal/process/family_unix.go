//go:build unix

package process

import (
	"os"
	"os/exec"
	"syscall"
)

// family is a program with its descendants. The program leads a session of its
// own, which also keeps the terminal's Ctrl-C for us to handle.
type family struct {
	leader int
	census census
}

func startFamily(cmd *exec.Cmd) (*family, error) {
	f := &family{census: newCensus(cmd)}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	guard.start()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	f.leader = cmd.Process.Pid
	guard.add(f.leader)
	return f, nil
}

func (f *family) release() { guard.remove(f.leader) }

func (f *family) terminate() { f.signal(syscall.SIGTERM, syscall.SIGCONT) }

func (f *family) kill() { f.signal(syscall.SIGKILL) }

func (f *family) signal(signals ...syscall.Signal) {
	// The strays are listed first, while their parents are there to show whose they are.
	for _, id := range append(f.strays(), -f.leader) {
		for _, signal := range signals {
			_ = syscall.Kill(id, signal) // it may have ended by itself
		}
	}
}

// seemsAlive is a cheap test that looks at the leader's process group only.
func (f *family) seemsAlive() bool { return syscall.Kill(-f.leader, 0) == nil }

// finalCPU counts the leader and every descendant that was waited for.
func (*family) finalCPU(state *os.ProcessState) float64 {
	return (state.UserTime() + state.SystemTime()).Seconds()
}
