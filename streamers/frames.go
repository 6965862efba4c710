package streamers

import (
	"math"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
)

// blockSize is the most frames that are computed in one go. A block of mono float32
// samples takes 2 KB, and so stays in the fastest cache.
const blockSize = 512

// never is the frame of an event that is not going to happen.
const never = math.MaxInt64

// A block holds the sound of strings on its way to beep's stereo float64 frames.
type block [blockSize]float32

// silent returns the first n samples, cleared.
func (b *block) silent(n int) []float32 {
	clear(b[:n])
	return b[:n]
}

// addMono adds mono to both channels of frames.
func addMono(frames [][2]float64, mono []float32) {
	frames = frames[:len(mono)]
	for i, x := range mono {
		frames[i][0] += float64(x)
		frames[i][1] += float64(x)
	}
}

// addSide adds side to the right channel of frames, and takes it from the left.
func addSide(frames [][2]float64, side []float32) {
	frames = frames[:len(side)]
	for i, x := range side {
		frames[i][0] -= float64(x)
		frames[i][1] += float64(x)
	}
}

// frameAt returns the frame nearest to a time. beep's own conversion rounds down.
func frameAt(rate beep.SampleRate, at time.Duration) int64 {
	return int64(math.Round(at.Seconds() * float64(rate)))
}

// timeOf is the inverse of frameAt, and unlike beep's does not overflow within days.
func timeOf(rate beep.SampleRate, frames int64) time.Duration {
	return time.Duration(float64(frames) / float64(rate) * float64(time.Second))
}

// bodyTail returns the frames for which a body is heard after its strings have stopped.
// They fade out rather than break off, so half of its longest T60 is enough.
func bodyTail(rate beep.SampleRate, body karplus.Body) int64 {
	var longest time.Duration
	for _, mode := range body {
		longest = max(longest, mode.Decay)
	}
	return frameAt(rate, longest/2)
}

// drained returns Stream's results for n frames from start, of a sound with an end.
func drained(start int64, n int, end int64) (int, bool) {
	if start >= end {
		return 0, false
	}
	return int(min(int64(n), end-start)), true
}
