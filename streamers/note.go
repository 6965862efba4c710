package streamers

import (
	"fmt"
	"time"

	"github.com/gopxl/beep/v2"
)

// NewNote returns a streamer that plays one pluck and drains, as a sound effect does.
// The velocity is above 0 and up to 1. The string is damped after length, or dies by
// itself if length is 0. It takes the options [WithInstrument] and [WithSeed].
func NewNote(rate beep.SampleRate, hz, velocity float64, length time.Duration, options ...Option) (beep.Streamer, error) {
	if !(velocity > 0 && velocity <= 1) {
		return nil, fmt.Errorf("velocity %g is out of range: use more than 0, up to 1", velocity)
	}
	if length < 0 {
		return nil, fmt.Errorf("length %v is out of range: use 0 or more", length)
	}
	str, err := NewGuitarString(rate, hz, options...)
	if err != nil {
		return nil, err
	}
	str.str.Pluck(velocity)
	n := &oneShot{str: str, dampAt: never, end: never}
	if length > 0 {
		n.dampAt = max(1, frameAt(rate, length))
	}
	return n, nil
}

type oneShot struct {
	str              *GuitarString
	now, dampAt, end int64
}

func (o *oneShot) Stream(samples [][2]float64) (n int, ok bool) {
	start := o.now
	for n < len(samples) && o.now < o.end {
		if o.now == o.dampAt {
			o.str.str.Damp()
			o.dampAt = never
		}
		frames := samples[n:][:min(int64(len(samples)-n), blockSize, o.dampAt-o.now)]
		clear(frames)
		lasted := o.str.addTo(frames)
		if o.end == never && !o.str.str.Ringing() {
			o.end = o.now + int64(lasted) + bodyTail(o.str.rate, o.str.body)
		}
		n += len(frames)
		o.now += int64(len(frames))
	}
	return drained(start, n, o.end)
}

func (o *oneShot) Err() error { return nil }
