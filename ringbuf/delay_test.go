package ringbuf_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/guitar/guitar/ringbuf"
)

// The line is given 1, 2, 3 and so on, while its reach shrinks at will and grows as fast
// as it may.
func TestDelayRemembersItsWindow(t *testing.T) {
	check(t, func(t *rapid.T) {
		capacity := rapid.IntRange(1, 1500).Draw(t, "capacity")
		line, err := ringbuf.NewDelay(capacity)
		if err != nil {
			t.Fatal(err)
		}
		written, reach := 0, capacity
		for range 40 {
			past, n := rapid.IntRange(0, reach).Draw(t, "past"), rapid.IntRange(0, 900).Draw(t, "n")
			window := line.Advance(past, n)
			if fresh := len(window) - past; fresh > n || fresh < min(n, 1) {
				t.Fatalf("room for %d samples of %d", fresh, n)
			}
			for i, got := range window[:past] {
				if want := float32(max(written-past+i+1, 0)); got != want {
					t.Fatalf("sample %d back is %g, want %g", past-i, got, want)
				}
			}
			for i := range window[past:] {
				written++
				window[past+i] = float32(written)
			}
			reach = min(len(window), capacity)
		}
		line.Reset()
		if got := line.Advance(capacity+5, -1); !slices.Equal(got, make([]float32, capacity)) {
			t.Fatalf("after Reset the past is %v, want %d zeros", got, capacity)
		}
	})
}
