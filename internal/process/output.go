package process

import (
	"io"
	"os"
	"sync"
	"time"
)

// output carries a program's stdout and stderr through pipes that we can close,
// since a descendant may hold the other ends open for ever.
type output struct {
	readers, writers []*os.File
	copied           chan struct{}
}

func capture(destinations ...io.Writer) (*output, error) {
	o := &output{copied: make(chan struct{})}
	var copiers sync.WaitGroup
	var err error
	for _, destination := range destinations {
		var reader, writer *os.File
		if reader, writer, err = os.Pipe(); err != nil {
			break
		}
		o.readers, o.writers = append(o.readers, reader), append(o.writers, writer)
		copiers.Go(func() { _, _ = io.Copy(destination, reader) })
	}
	go func() {
		copiers.Wait()
		close(o.copied)
	}()
	if err != nil {
		o.release()
		o.close()
		return nil, err
	}
	return o, nil
}

// release gives up our copies of the ends that the program writes to.
func (o *output) release() {
	for _, writer := range o.writers {
		writer.Close()
	}
}

// ended reports whether all has been written and copied within the time.
func (o *output) ended(within time.Duration) bool {
	select {
	case <-o.copied:
		return true
	case <-time.After(within):
		return false
	}
}

func (o *output) close() {
	o.ended(time.Second)
	for _, reader := range o.readers {
		reader.Close()
	}
	<-o.copied
}
