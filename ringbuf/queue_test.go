package ringbuf_test

import (
	"errors"
	"flag"
	"testing"

	"pgregory.net/rapid"

	"github.com/guitar/guitar/ringbuf"
)

// check runs a property with a fixed seed, unless -rapid.seed gives another.
func check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

func TestQueueActsAsABoundedSlice(t *testing.T) {
	check(t, func(t *rapid.T) {
		capacity := rapid.IntRange(1, 6).Draw(t, "capacity")
		queue, err := ringbuf.NewQueue[int](capacity)
		if err != nil {
			t.Fatal(err)
		}
		var model []int
		wantFront := func(t *rapid.T, got int, err error) {
			if len(model) == 0 && !errors.Is(err, ringbuf.ErrEmpty) || len(model) > 0 && (err != nil || got != model[0]) {
				t.Fatalf("front of %v is %d, %v", model, got, err)
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"enqueue": func(t *rapid.T) {
				item, want := rapid.Int().Draw(t, "item"), ringbuf.ErrFull
				if len(model) < capacity {
					model, want = append(model, item), nil
				}
				if err := queue.Enqueue(item); !errors.Is(err, want) {
					t.Fatalf("Enqueue = %v, want %v", err, want)
				}
			},
			"dequeue": func(t *rapid.T) {
				got, err := queue.Dequeue()
				wantFront(t, got, err)
				model = model[min(1, len(model)):]
			},
			"": func(t *rapid.T) {
				got, err := queue.Peek()
				wantFront(t, got, err)
				if queue.Size() != len(model) || queue.Capacity() != capacity ||
					queue.IsEmpty() != (len(model) == 0) || queue.IsFull() != (len(model) == capacity) {
					t.Fatalf("size %d, empty %t, full %t for %v", queue.Size(), queue.IsEmpty(), queue.IsFull(), model)
				}
			},
		})
	})
}

func TestWrongCapacities(t *testing.T) {
	for _, capacity := range []int{0, -1, 1<<26 + 1} {
		if _, err := ringbuf.NewQueue[byte](capacity); err == nil {
			t.Errorf("NewQueue(%d) gave no error", capacity)
		}
		if _, err := ringbuf.NewDelay(capacity); err == nil {
			t.Errorf("NewDelay(%d) gave no error", capacity)
		}
	}
}
