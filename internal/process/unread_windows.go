package process

import "os"

// hasUnread cannot tell: looking into a pipe would wait for the program's own read to end.
func hasUnread(*os.File) bool { return false }
