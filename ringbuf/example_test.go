package ringbuf_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/guitar/guitar/ringbuf"
)

func ExampleQueue() {
	queue, err := ringbuf.NewQueue[string](2)
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range []string{"E", "A", "D"} {
		if err := queue.Enqueue(name); errors.Is(err, ringbuf.ErrFull) {
			fmt.Println("no room for", name)
		}
	}
	fmt.Println(queue.Dequeue())
	// Output:
	// no room for D
	// E <nil>
}

// An echo: y[n] = x[n] + y[n-3]/2.
func ExampleDelay() {
	const delay = 3
	line, err := ringbuf.NewDelay(delay)
	if err != nil {
		log.Fatal(err)
	}
	sound := []float32{1, 0, 0, 0, 0, 0, 0}
	for rest := sound; len(rest) > 0; {
		window := line.Advance(delay, len(rest))
		for i := range window[delay:] {
			rest[i] += window[i] / 2
			window[delay+i] = rest[i]
		}
		rest = rest[len(window)-delay:]
	}
	fmt.Println(sound)
	// Output: [1 0 0 0.5 0 0 0.25]
}
