//go:build unix

package process

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// hasUnread reports whether a pipe holds anything.
func hasUnread(reader *os.File) bool {
	polled := []unix.PollFd{{Fd: int32(reader.Fd()), Events: unix.POLLIN}}
	for {
		if _, err := unix.Poll(polled, 0); !errors.Is(err, unix.EINTR) {
			return polled[0].Revents&unix.POLLIN != 0
		}
	}
}
