package process

import (
	"bytes"
	"crypto/rand"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// tracker finds a tree in /proc, including those who have left its process
// group (as timeout and runsolver do) or its session.
type tracker struct {
	mark      string         // an environment variable that descendants inherit
	started   map[int]uint64 // the start time of each member met so far
	unrelated map[int]bool   // sessions that are led by others
}

func newTracker(cmd *exec.Cmd) tracker {
	mark := "TUNE_RUN=" + rand.Text()
	cmd.Env = append(cmd.Environ(), mark)
	return tracker{mark: mark, started: map[int]uint64{}, unrelated: map[int]bool{0: true}}
}

// detached lists the members outside the leader's process group.
func (t *tree) detached() (ids []int) {
	for _, m := range t.members() {
		if m.group != t.leader {
			ids = append(ids, m.id)
		}
	}
	return ids
}

func (t *tree) alive() bool {
	return slices.ContainsFunc(t.members(), func(m member) bool { return !m.ended })
}

// cpu returns the seconds that the tree has computed so far.
func (t *tree) cpu(float64) (seconds float64) {
	const ticksPerSecond, wholeProcess = 100, 2
	for _, m := range t.members() {
		var own unix.Timespec // in nanoseconds, where /proc has only ticks
		if unix.ClockGettime(int32(^m.id<<3|wholeProcess), &own) == nil {
			seconds += time.Duration(own.Nano()).Seconds() + float64(m.collectedTicks)/ticksPerSecond
		}
	}
	return seconds
}

// members reads few files: one system call rules out most processes.
func (t *tree) members() (members []member) {
	c := &t.tracker
	for _, id := range processIDs() {
		session, err := unix.Getsid(id)
		if err != nil || c.unrelated[session] {
			continue
		}
		m, ok := readMember(id)
		if !ok {
			continue
		}
		isParent := func(other member) bool { return other.id == m.parent }
		if started, met := c.started[id]; session == t.leader || met && started == m.started || slices.ContainsFunc(members, isParent) || c.marked(id, session) {
			c.started[id] = m.started
			members = append(members, m)
		}
	}
	return members
}

// marked reports whether a process has inherited the mark. If the leader of a
// session has not, the session is never looked at again.
func (c *tracker) marked(id, session int) bool {
	environment, err := os.ReadFile(procFile(id, "environ"))
	marked := bytes.Contains(environment, []byte(c.mark))
	if starting := err == nil && len(environment) == 0; !marked && !starting && id == session {
		c.unrelated[session] = true
	}
	return marked
}

func processIDs() (ids []int) {
	proc, err := os.Open("/proc")
	if err != nil {
		return nil
	}
	defer proc.Close()
	names, _ := proc.Readdirnames(0)
	for _, name := range names {
		if id, err := strconv.Atoi(name); err == nil {
			ids = append(ids, id)
		}
	}
	return ids
}

// member is what /proc/ID/stat says of a process.
type member struct {
	id, parent, group int
	started           uint64
	collectedTicks    uint64 // the CPU time of the children that it has waited for
	ended             bool
}

func readMember(id int) (m member, ok bool) {
	stat, err := os.ReadFile(procFile(id, "stat"))
	// The second field is the program's name in parentheses, and may hold anything.
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if err != nil || len(fields) < 20 {
		return member{}, false
	}
	field := func(number int) uint64 { // as numbered in proc(5)
		value, _ := strconv.ParseUint(fields[number-3], 10, 64)
		return value
	}
	return member{
		id: id, parent: int(field(4)), group: int(field(5)), started: field(22),
		collectedTicks: field(16) + field(17),
		ended:          fields[0] == "Z" && field(20) <= 1,
	}, true
}

func procFile(id int, name string) string { return "/proc/" + strconv.Itoa(id) + "/" + name }
