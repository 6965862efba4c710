package streamers

import (
	"math"
	"slices"
	"sync/atomic"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
)

// A GuitarString is a [karplus.String] and its body as a [beep.Streamer]. It never
// drains: at rest it streams silence, at next to no cost.
//
// Its controls are those of [karplus.String], made safe to call from any goroutine.
// They take effect, in order, at the start of the next Stream. If more than 64 pile
// up before then, the oldest are dropped.
type GuitarString struct {
	str       *karplus.String
	rate      beep.SampleRate
	body      karplus.Body
	resonator *karplus.Resonator
	controls  chan control
	waiting   atomic.Bool // there may be controls; this is quicker to ask than the channel
	mono      *block      // apart, so that a Mixer's strings lie close together
}

// A control is a call that waits for the streaming goroutine. apply captures nothing,
// so making one doesn't allocate.
type control struct {
	apply  func(*karplus.String, arguments)
	values arguments
}

type arguments struct {
	stroke karplus.Stroke
	x, y   float64
	over   time.Duration
}

// NewGuitarString returns a string at rest, tuned to hz: from [karplus.MinHz] to
// [karplus.MaxHz]. It takes the options [WithInstrument] and [WithSeed].
func NewGuitarString(rate beep.SampleRate, hz float64, options ...Option) (*GuitarString, error) {
	settings, err := newSettings(options)
	if err != nil {
		return nil, err
	}
	// Strings of different pitches that share a seed should still not share their noise.
	str, err := karplus.NewString(int(rate), hz, settings.instrument, settings.seed^math.Float64bits(hz)>>20)
	if err != nil {
		return nil, err
	}
	body := slices.Clone(settings.instrument.Body)
	resonator, err := karplus.NewResonator(int(rate), body)
	if err != nil {
		return nil, err
	}
	return &GuitarString{str: str, rate: rate, body: body, resonator: resonator, controls: make(chan control, 64), mono: new(block)}, nil
}

// Stream fills samples with the string's sound, the same in both channels.
func (g *GuitarString) Stream(samples [][2]float64) (n int, ok bool) {
	clear(samples)
	for frames := range slices.Chunk(samples, blockSize) {
		g.addTo(frames)
	}
	return len(samples), true
}

// Err returns nil: a string cannot fail.
func (g *GuitarString) Err() error { return nil }

// addTo adds up to a block to frames, and returns for how many the string sounded.
func (g *GuitarString) addTo(frames [][2]float64) int {
	mono := g.mono.silent(len(frames))
	g.obey()
	lasted := g.str.Add(mono)
	g.resonator.Process(mono)
	addMono(frames, mono)
	return lasted
}

// obey applies the controls that are waiting.
func (g *GuitarString) obey() {
	if !g.waiting.Load() {
		return
	}
	g.waiting.Store(false)
	for range len(g.controls) {
		select {
		case c := <-g.controls:
			c.apply(g.str, c.values)
		default: // a sender has dropped it
		}
	}
}

func (g *GuitarString) send(values arguments, apply func(*karplus.String, arguments)) {
	for {
		select {
		case g.controls <- control{apply, values}:
			g.waiting.Store(true)
			return
		default:
		}
		select {
		case <-g.controls:
		default:
		}
	}
}

// Pluck strikes the string with a velocity from 0 to 1.
func (g *GuitarString) Pluck(velocity float64) { g.Strike(karplus.Stroke{Velocity: velocity}) }

// Strike makes any kind of stroke, such as a harmonic, a palm mute or a dead note.
func (g *GuitarString) Strike(stroke karplus.Stroke) {
	g.send(arguments{stroke: stroke}, func(s *karplus.String, a arguments) { s.Strike(a.stroke) })
}

// Damp stops the string as a finger does.
func (g *GuitarString) Damp() {
	g.send(arguments{}, func(s *karplus.String, _ arguments) { s.Damp() })
}

// Bend glides, over a time, to a number of semitones from the string's pitch.
func (g *GuitarString) Bend(semitones float64, over time.Duration) {
	g.send(arguments{x: semitones, over: over}, func(s *karplus.String, a arguments) { s.Bend(a.x, a.over) })
}

// Vibrato swings the pitch by some semitones each way, or ends the swing at 0.
func (g *GuitarString) Vibrato(semitones, perSecond float64) {
	g.send(arguments{x: semitones, y: perSecond}, func(s *karplus.String, a arguments) { s.Vibrato(a.x, a.y) })
}

// Slide glides to a new pitch over a time, with no new pluck. It reaches down to two
// octaves below the pitch that the string was made with.
func (g *GuitarString) Slide(hz float64, over time.Duration) {
	g.send(arguments{x: hz, over: over}, func(s *karplus.String, a arguments) { s.Slide(a.x, a.over) })
}

// Slur hammers on or pulls off to a new pitch. The velocity counts only if the string
// has all but died away.
func (g *GuitarString) Slur(hz, velocity float64) {
	g.send(arguments{x: hz, y: velocity}, func(s *karplus.String, a arguments) { s.Slur(a.x, a.y) })
}

// Tremolo repeats the stroke some times a second, or ends the repeats at 0.
func (g *GuitarString) Tremolo(perSecond float64) {
	g.send(arguments{x: perSecond}, func(s *karplus.String, a arguments) { s.Tremolo(a.x) })
}
