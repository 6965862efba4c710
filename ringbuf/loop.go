package ringbuf

import "fmt"

// A Loop is a delay line of fixed length that is read and rewritten in place, a
// block at a time. It starts full of silence.
//
// Unlike a [Delay] it cannot change its length, and in return it takes half the
// memory and never moves its past. That suits the long lines of a room.
type Loop struct {
	samples []float32 // one lap, then a copy of its first ahead samples
	length  int
	ahead   int
	next    int // index of the oldest sample
}

// NewLoop returns a line that delays by length samples. A filter that reads the
// line may look ahead, towards newer samples, by up to half of that.
func NewLoop(length, ahead int) (*Loop, error) {
	if err := checkCapacity(length); err != nil {
		return nil, err
	}
	if ahead < 0 || ahead > length/2 {
		return nil, fmt.Errorf("cannot look %d samples ahead in a loop of %d: use 0 to %d", ahead, length, length/2)
	}
	return &Loop{samples: make([]float32, length+ahead), length: length, ahead: ahead}, nil
}

// Advance moves the line on by up to n samples, and by at least one if n is
// positive. It returns that many of the oldest samples, for the caller to
// replace with new ones, followed by the look-ahead, which is only to be read.
// So window[i+k] was written length-k samples before the new window[i].
func (l *Loop) Advance(n int) (window []float32) {
	start := l.next
	end := start + min(max(n, 0), l.length-start)
	if last := l.length - l.ahead; end > last {
		// The look-ahead wraps round, to samples that must be written first.
		if start < l.ahead {
			end = last
		} else if l.ahead > 0 {
			copy(l.samples[l.length:], l.samples)
		}
	}
	l.next = end
	if end == l.length {
		l.next = 0
	}
	return l.samples[start : end+l.ahead]
}

// Reset fills the line with silence.
func (l *Loop) Reset() { clear(l.samples) }
