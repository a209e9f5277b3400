//go:build unix

package process

import (
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"syscall"
)

// guard ends the running trees if this process is killed. It has to be
// another process to do so: a shell that reads their leaders' ids from a pipe,
// and acts on the last line when the pipe closes.
var guard watchdog

const watchdogScript = `
while read -r line; do leaders=$line; done
[ -n "$leaders" ] || exit 0
signal() { for id in $leaders; do kill -s "$1" -- "-$id"; done; for id in $leaders; do pkill "-$1" -s "$id"; done; }
signal TERM
sleep 1
signal KILL`

type watchdog struct {
	once    sync.Once
	mutex   sync.Mutex
	shell   *exec.Cmd // lives as long as this process
	pipe    io.Writer
	leaders []int
}

// start leaves the trees unguarded where there is no shell.
func (g *watchdog) start() {
	g.once.Do(func() {
		g.pipe = io.Discard
		g.shell = exec.Command(shell, "-c", watchdogScript)
		g.shell.Dir, g.shell.SysProcAttr = "/", &syscall.SysProcAttr{Setsid: true}
		if pipe, err := g.shell.StdinPipe(); err == nil && g.shell.Start() == nil {
			g.pipe = pipe
		}
	})
}

func (g *watchdog) add(leader int) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.leaders = append(g.leaders, leader)
	g.tell()
}

func (g *watchdog) remove(leader int) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.leaders = slices.DeleteFunc(g.leaders, func(id int) bool { return id == leader })
	g.tell()
}

func (g *watchdog) tell() { fmt.Fprintln(g.pipe, strings.Trim(fmt.Sprint(g.leaders), "[]")) }
