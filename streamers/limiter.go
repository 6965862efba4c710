package streamers

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/gopxl/beep/v2"
)

// A Limiter keeps a sound under full scale, and leaves it unchanged below -3 dBFS.
//
// Above that it turns both channels down at once, along a soft curve, holds the gain
// for a cycle of the lowest notes, and then recovers. It doesn't look ahead, and so
// adds no delay. A NaN or infinite sample becomes silence.
type Limiter struct {
	source  beep.Streamer
	hold    int     // frames for which a peak is held
	release float64 // the share of the level that is kept each frame after that

	level float64 // follows the peaks, or is 0 when the limiter is idle
	held  int     // frames of the hold that are left
}

const (
	threshold = 0.7079457843841379 // -3 dBFS
	ceiling   = 0.98
	// loudest bounds the level, so that one wild sample isn't followed by a long hush.
	loudest = 1000
)

// NewLimiter returns a Limiter on source, at a rate from 1 to 768 kHz.
func NewLimiter(rate beep.SampleRate, source beep.Streamer) (*Limiter, error) {
	if rate < 1000 || rate > 768_000 {
		return nil, fmt.Errorf("sample rate %d is out of range: use 1000 to 768000 Hz", rate)
	}
	if source == nil {
		return nil, errors.New("the limiter has no source: give a streamer")
	}
	return &Limiter{
		source:  source,
		hold:    rate.N(30 * time.Millisecond),
		release: math.Exp(-1 / float64(rate.N(120*time.Millisecond))),
	}, nil
}

// Stream streams the source, limited.
func (l *Limiter) Stream(samples [][2]float64) (n int, ok bool) {
	n, ok = l.source.Stream(samples)
	for i := range samples[:n] {
		frame := &samples[i]
		if l.level > 0 || !(math.Abs(frame[0]) <= threshold && math.Abs(frame[1]) <= threshold) {
			l.limit(frame)
		}
	}
	return n, ok
}

func (l *Limiter) limit(frame *[2]float64) {
	left, right := tame(frame[0]), tame(frame[1])
	if l.held > 0 {
		l.held--
	} else {
		l.level *= l.release
	}
	if peak := max(math.Abs(left), math.Abs(right)); peak >= l.level {
		l.level, l.held = peak, l.hold
	}
	gain := 1.0
	if over := l.level - threshold; over > 0 {
		// This curve leaves the threshold with a slope of 1, and never reaches the ceiling.
		const room = ceiling - threshold
		gain = (threshold + room*over/(room+over)) / l.level
	} else {
		l.level, l.held = 0, 0
	}
	frame[0], frame[1] = gain*left, gain*right
}

func tame(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return min(max(x, -loudest), loudest)
}

// Err returns the source's error.
func (l *Limiter) Err() error { return l.source.Err() }
