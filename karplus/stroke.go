package karplus

import (
	"math"
	"time"
)

// A Stroke is one pluck in full. Only Velocity need be set. A field that is out of
// range is taken as the nearest value in range.
type Stroke struct {
	// Velocity is the force, from 0 to 1. A harder stroke is louder and brighter.
	// One of 0 does nothing.
	Velocity float64
	// Hz, if not 0, is a pitch that the string jumps to as it is struck.
	Hz float64
	// Delay is the time until the string is struck, as within a strum.
	Delay time.Duration
	// Touch is how the hands meet the string.
	Touch Touch
	// Harmonic, if not 0, sounds a natural harmonic: a pure tone at this multiple
	// of the string's pitch, up to 16. A finger over the twelfth fret gives 2, over
	// the seventh 3, and over the fifth 4.
	Harmonic int
	// Sustain, if not 0, multiplies the decay times, by 0.001 to 10.
	Sustain float64
	// PickPosition, if not 0, replaces the instrument's.
	PickPosition float64
}

// A Touch is a way to meet the string.
type Touch uint8

// The touches of a [Stroke].
const (
	Open     Touch = iota // the string rings freely
	PalmMute              // the palm rests by the bridge: short and dark
	Dead                  // the fingers muffle the string: a click with no clear pitch
	Hammer                // a finger strikes the fretboard: soft, with no pick
)

// A feel is what a touch does to the sound.
type feel struct {
	decay, trebleDecay time.Duration // T60s of further losses, or 0 for none
	gain, corner       float64       // factors on the pluck's level and corner frequency
	attack             float64       // a factor on knock and scrape
}

func (t Touch) feel() feel {
	feels := [...]feel{
		Open:     {gain: 1, corner: 1, attack: 1},
		PalmMute: {decay: 450 * ms, trebleDecay: 35 * ms, gain: 1, corner: 0.35, attack: 0.8},
		Dead:     {decay: 45 * ms, trebleDecay: 25 * ms, gain: 0.9, corner: 1, attack: 1.3},
		Hammer:   {gain: 0.6, corner: 0.5, attack: 0.25},
	}
	if int(t) >= len(feels) {
		return feels[Open]
	}
	return feels[t]
}

// A finger that stops a string takes the treble first, and the rest soon after.
const (
	dampDecay       = 130 * time.Millisecond
	dampTrebleDecay = 60 * time.Millisecond
)

// usualVelocity is the one at which an instrument's constants hold as given.
const usualVelocity = 0.8

// amplitude returns the level of a stroke against one of the usual velocity.
func amplitude(velocity float64) float64 {
	v := velocity / usualVelocity
	return v * math.Sqrt(v)
}

// limited returns the stroke with every field in range and its zeros filled in.
func (s Stroke) limited(in *Instrument) Stroke {
	s.Velocity = clamp(s.Velocity, 0, 1)
	s.Harmonic = min(max(s.Harmonic, 0), 16)
	if !(s.Sustain > 0) {
		s.Sustain = 1
	}
	if !(s.PickPosition > 0) {
		s.PickPosition = in.PickPosition
	}
	s.Sustain = clamp(s.Sustain, 0.001, 10)
	// Both ends of a string are fixed, so nothing can be plucked there.
	s.PickPosition = clamp(s.PickPosition, 0.02, 0.98)
	return s
}
