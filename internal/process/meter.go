package process

import "time"

// idleAllowance is how many seconds beyond its limit a program may spend
// without computing. Without it, one that hangs would never reach its limit.
const idleAllowance = 2

// meter follows a program's CPU time towards a limit with few readings. All
// its times are in seconds.
type meter struct {
	limit      float64
	wall, used float64 // at the last reading
	cores      float64 // in use between the last two
	idle       float64
}

func (m *meter) record(wall, used float64) {
	used = max(used, m.used) // a process that has just ended is missed until its parent collects it
	if elapsed := wall - m.wall; elapsed > 0 {
		if m.cores = (used - m.used) / elapsed; m.cores < 0.01 {
			m.idle += elapsed
		}
	}
	m.wall, m.used = wall, used
}

func (m *meter) exhausted() bool {
	return m.used >= m.limit || m.idle >= m.limit+idleAllowance
}

// pause is the time until the next reading: half of what the program needs to
// reach the limit, so that the readings crowd together only near it.
func (m *meter) pause() time.Duration {
	needed := (m.limit - m.used) / max(m.cores, 1)
	return min(max(duration(needed/2), 2*time.Millisecond), 200*time.Millisecond)
}
