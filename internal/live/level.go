package live

import (
	"math"
	"slices"
	"time"

	"github.com/guitar/guitar/reverb"
	"github.com/guitar/guitar/streamers"
)

const (
	// inaudible is one step of a 16-bit sample, -90 dBFS.
	inaudible = 1.0 / (1 << 15)
	// meterFall is how fast the meter falls, in decibels a second, and meterFloor
	// the level at which it drops to 0.
	meterFall, meterFloor = 60, 1e-3
	// maxTail bounds the tail that is added to a take.
	maxTail = 30 * time.Second
)

// A meter follows the peaks of all that passes a tap.
type meter struct {
	level    float64
	position int64
	last     time.Time
	block    [1024][2]float64
}

// read returns the peak since the last read, and updates the level.
func (m *meter) read(tap *streamers.Tap, now time.Time) (peak float64) {
	for n := len(m.block); n == len(m.block); {
		n, m.position = tap.Since(m.position, m.block[:])
		peak = max(peak, peakOf(m.block[:n]))
	}
	m.level = max(peak, m.level*math.Pow(10, -meterFall*now.Sub(m.last).Seconds()/20))
	if m.last = now; m.level < meterFloor {
		m.level = 0
	}
	return peak
}

func peakOf(frames [][2]float64) (peak float64) {
	for _, frame := range frames {
		peak = max(peak, math.Abs(frame[0]), math.Abs(frame[1]))
	}
	return peak
}

// longestGap returns how long a room can be silent between two echoes.
func longestGap(room reverb.Room) time.Duration {
	var gap time.Duration
	if len(room.Combs) > 0 {
		gap = slices.Max(room.Combs)
	}
	for _, stage := range room.Allpasses {
		gap += stage.Delay
	}
	return time.Duration(float64(gap) * max(1, room.Size))
}

// tail damps the strings, and returns the sound until the room has died away.
// It is computed at once, so that quitting need not wait for it to be heard.
// The output must be closed.
func (s *session) tail() [][2]float64 {
	s.source.DampAll()
	if s.Score != nil {
		s.Score.SetPaused(true)
	}
	rate := s.Output.Rate
	gap := rate.N(longestGap(s.rooms.current()) + 100*time.Millisecond)
	block := make([][2]float64, 512)
	var tail [][2]float64
	heard := 0
	for n := len(block); n == len(block) && len(tail) < min(heard+gap, rate.N(maxTail)); {
		n, _ = s.Sound.Stream(block)
		if tail = append(tail, block[:n]...); peakOf(block[:n]) > inaudible {
			heard = len(tail)
		}
	}
	return tail[:heard]
}
