package ringbuf

import (
	"errors"
	"fmt"
)

var (
	// ErrEmpty is returned for a Dequeue or Peek on an empty queue.
	ErrEmpty = errors.New("queue is empty")
	// ErrFull is returned for an Enqueue on a full queue.
	ErrFull = errors.New("queue is full")
)

// maxCapacity keeps a wrong argument from exhausting memory. It is almost six
// minutes of sound at 192 kHz.
const maxCapacity = 1 << 26

func checkCapacity(capacity int) error {
	if capacity < 1 || capacity > maxCapacity {
		return fmt.Errorf("capacity %d is out of range: use 1 to %d", capacity, maxCapacity)
	}
	return nil
}

// A Queue is a first-in, first-out queue of fixed capacity. Every operation
// takes constant time and none allocates.
type Queue[T any] struct {
	items []T
	front int // index of the oldest item
	size  int
}

// NewQueue returns an empty queue that holds up to capacity items.
func NewQueue[T any](capacity int) (*Queue[T], error) {
	if err := checkCapacity(capacity); err != nil {
		return nil, err
	}
	return &Queue[T]{items: make([]T, capacity)}, nil
}

// Size returns the number of items in the queue.
func (q *Queue[T]) Size() int { return q.size }

// Capacity returns the number of items that fill the queue.
func (q *Queue[T]) Capacity() int { return len(q.items) }

// IsEmpty reports whether the queue has no items.
func (q *Queue[T]) IsEmpty() bool { return q.size == 0 }

// IsFull reports whether the queue has no room.
func (q *Queue[T]) IsFull() bool { return q.size == len(q.items) }

// Enqueue adds an item at the back, or returns [ErrFull].
func (q *Queue[T]) Enqueue(item T) error {
	if q.IsFull() {
		return ErrFull
	}
	q.items[q.wrap(q.front+q.size)] = item
	q.size++
	return nil
}

// Dequeue removes and returns the item at the front, or returns [ErrEmpty].
func (q *Queue[T]) Dequeue() (T, error) {
	var zero T
	if q.IsEmpty() {
		return zero, ErrEmpty
	}
	item := q.items[q.front]
	q.items[q.front] = zero
	q.front = q.wrap(q.front + 1)
	q.size--
	return item, nil
}

// Peek returns the item at the front without removing it, or returns [ErrEmpty].
func (q *Queue[T]) Peek() (T, error) {
	if q.IsEmpty() {
		var zero T
		return zero, ErrEmpty
	}
	return q.items[q.front], nil
}

func (q *Queue[T]) wrap(i int) int {
	if i >= len(q.items) {
		return i - len(q.items)
	}
	return i
}
