//go:build unix

package process

import (
	"os"
	"os/exec"
	"syscall"
)

// tree is a process tree, a program with its descendants. The program leads a session of its
// own, which also keeps the terminal's Ctrl-C for us to handle.
type tree struct {
	leader  int
	tracker tracker
}

func startTree(cmd *exec.Cmd) (*tree, error) {
	t := &tree{tracker: newTracker(cmd)}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	guard.start()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	t.leader = cmd.Process.Pid
	guard.add(t.leader)
	return t, nil
}

func (t *tree) release() { guard.remove(t.leader) }

func (t *tree) terminate() { t.signal(syscall.SIGTERM, syscall.SIGCONT) }

func (t *tree) kill() { t.signal(syscall.SIGKILL) }

func (t *tree) signal(signals ...syscall.Signal) {
	// Detached members are listed first, while their parents are there to show whose they are.
	for _, id := range append(t.detached(), -t.leader) {
		for _, signal := range signals {
			_ = syscall.Kill(id, signal) // it may have ended by itself
		}
	}
}

// seemsAlive is a cheap test that looks at the leader's process group only.
func (t *tree) seemsAlive() bool { return syscall.Kill(-t.leader, 0) == nil }

// finalCPU counts the leader and every descendant that was waited for.
func (*tree) finalCPU(state *os.ProcessState) float64 {
	return (state.UserTime() + state.SystemTime()).Seconds()
}
