package process

func warnedDuring(work func()) bool {
	work()
	return false
}
