package streamers

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/gopxl/beep/v2"
)

// maxTapFrames is almost three minutes at 192 kHz, and takes 256 MiB.
const maxTapFrames = 1 << 25

// A Tap passes its source on unchanged, and remembers the latest frames for
// other goroutines to read: a scope or a meter with [Tap.Latest], a recorder
// with [Tap.Since]. Readers take no lock, so one that is slow or stuck never
// holds up the sound. Frames are remembered with float32 precision.
type Tap struct {
	source beep.Streamer
	ring   []atomic.Uint64 // frame i is at i mod len, as two float32s

	// Stream raises begun before it writes a block, and passed after. So frames
	// from begun-len(ring) up to passed are whole.
	begun, passed atomic.Int64
}

// NewTap returns a tap on source that remembers the given number of frames.
func NewTap(source beep.Streamer, frames int) (*Tap, error) {
	if source == nil {
		return nil, errors.New("streamers: a tap needs a source")
	}
	if frames < 1 || frames > maxTapFrames {
		return nil, fmt.Errorf("streamers: a tap of %d frames is out of range: use 1 to %d", frames, maxTapFrames)
	}
	return &Tap{source: source, ring: make([]atomic.Uint64, frames)}, nil
}

// Stream streams the source.
func (t *Tap) Stream(samples [][2]float64) (n int, ok bool) {
	n, ok = t.source.Stream(samples)
	end := t.begun.Add(int64(n))
	slot := t.slot(end - int64(n))
	for _, frame := range samples[:n] {
		left, right := math.Float32bits(float32(frame[0])), math.Float32bits(float32(frame[1]))
		t.ring[slot].Store(uint64(left)<<32 | uint64(right))
		if slot++; slot == len(t.ring) {
			slot = 0
		}
	}
	t.passed.Store(end)
	return n, ok
}

// Err returns the source's error.
func (t *Tap) Err() error { return t.source.Err() }

// Position returns the number of frames that have passed.
func (t *Tap) Position() int64 { return t.passed.Load() }

// Latest fills samples with the latest frames, oldest first. If it asks for
// more than the tap remembers, it begins with silence.
func (t *Tap) Latest(samples [][2]float64) {
	n, _ := t.Since(t.Position()-int64(len(samples)), samples)
	copy(samples[len(samples)-n:], samples[:n])
	clear(samples[:len(samples)-n])
}

// Since copies frames to samples, from the given position on, and returns
// their number and the position that follows them. It does not wait: n is 0 if
// there is nothing new. A reader that passes each next to the following call
// gets every frame once, unless it falls behind by more than the tap remembers;
// then it has missed next-n-position frames.
func (t *Tap) Since(position int64, samples [][2]float64) (n int, next int64) {
	position = max(position, t.oldest())
	n = int(max(0, min(int64(len(samples)), t.Position()-position)))
	slot := t.slot(position)
	for i := range samples[:n] {
		bits := t.ring[slot].Load()
		samples[i] = [2]float64{float64(math.Float32frombits(uint32(bits >> 32))), float64(math.Float32frombits(uint32(bits)))}
		if slot++; slot == len(t.ring) {
			slot = 0
		}
	}
	next = position + int64(n)
	if overwritten := min(t.oldest(), next) - position; overwritten > 0 {
		n = copy(samples, samples[overwritten:n])
	}
	return n, next
}

// oldest returns the position of the oldest frame that is still remembered.
func (t *Tap) oldest() int64 { return max(0, t.begun.Load()-int64(len(t.ring))) }

func (t *Tap) slot(position int64) int { return int(position % int64(len(t.ring))) }
