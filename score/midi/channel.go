package midi

import (
	"cmp"
	"time"

	"github.com/guitar/guitar/score/internal/draft"
	"github.com/guitar/guitar/score/internal/perform"
)

// drumChannel is channel 10, counted from 0.
const drumChannel = 9

// Controller numbers.
const (
	dataCoarse     = 6
	volume         = 7
	pan            = 10
	expression     = 11
	dataFine       = 38
	sustain        = 64
	unregisteredLo = 98
	unregisteredHi = 99
	registeredLo   = 100
	registeredHi   = 101
	allSoundOff    = 120
	resetAll       = 121
	allNotesOff    = 123 // and each change of mode, up to 127
)

// Registered parameters.
const (
	bendRange = iota
	fineTuning
	coarseTuning
	noParameter = 1<<14 - 1
)

// centre is the middle of a value of 14 bits.
const centre = 1 << 13

// A channel keeps the controllers' values, and turns them into a note's terms.
type channel struct {
	*perform.Channel
	drums              bool
	volume, expression float64
	wheel              int
	parameter          int // the one that data entry sets
	parameters         [coarseTuning + 1]int
}

func newChannel(keyboard *perform.Channel, drums bool) *channel {
	if drums {
		keyboard.Voice.Instrument = draft.Drum
	}
	return &channel{
		Channel: keyboard, drums: drums, volume: 100, expression: 127, wheel: centre, parameter: noParameter,
		parameters: [...]int{bendRange: 2 << 7, fineTuning: centre, coarseTuning: centre},
	}
}

func (c *channel) play(now time.Duration, e event) error {
	a, b := int(e.data[0]), int(e.data[1])
	switch {
	case e.status == statusNoteOn && b > 0:
		return c.Strike(now, float64(a), float64(a), float64(b)/127)
	case e.status == statusNoteOn, e.status == statusNoteOff:
		c.Release(now, float64(a))
	case e.status == statusProgram && !c.drums:
		c.Voice.Instrument = instrument(a)
	case e.status == statusBend:
		c.wheel = b<<7 | a
		return c.Set(now, perform.Bend, c.semitones())
	case e.status == statusControl:
		c.control(now, a, b)
		return cmp.Or(c.Set(now, perform.Bend, c.semitones()), c.Set(now, perform.Volume, c.amplitude()))
	}
	return nil
}

func (c *channel) control(now time.Duration, number, value int) {
	switch number {
	case volume:
		c.volume = float64(value)
	case expression:
		c.expression = float64(value)
	case pan:
		c.Voice.Pan = max(float64(value-64)/63, -1)
	case sustain:
		c.Pedal(now, value >= 64)
	case registeredHi:
		c.parameter = value<<7 | c.parameter&0x7F
	case registeredLo:
		c.parameter = c.parameter&^0x7F | value
	case unregisteredHi, unregisteredLo:
		c.parameter = noParameter
	case dataCoarse:
		if c.parameter < len(c.parameters) {
			c.parameters[c.parameter] = value << 7
		}
	case dataFine:
		if c.parameter < len(c.parameters) {
			c.parameters[c.parameter] = c.parameters[c.parameter]&^0x7F | value
		}
	case resetAll:
		c.expression, c.wheel, c.parameter = 127, centre, noParameter
		c.Pedal(now, false)
	case allSoundOff:
		c.Pedal(now, false)
		c.ReleaseAll(now)
	default:
		if number >= allNotesOff {
			c.ReleaseAll(now)
		}
	}
}

// semitones returns how far the wheel and the tuning move the channel's pitch.
func (c *channel) semitones() float64 {
	if c.drums {
		return 0
	}
	const widest = 48
	reach := min(float64(c.parameters[bendRange]>>7)+float64(c.parameters[bendRange]&0x7F)/100, widest)
	return reach*float64(c.wheel-centre)/centre +
		float64(c.parameters[fineTuning]-centre)/centre +
		float64(c.parameters[coarseTuning]>>7-64)
}

// amplitude follows General MIDI's 40·log10(value) dB, and is 1 at the defaults.
func (c *channel) amplitude() float64 {
	level := c.volume / 100 * c.expression / 127
	return level * level
}
