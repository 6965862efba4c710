package streamers

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/chord"
)

// A Guitar is a set of strings on one body, played by string and fret. A new note
// stops the last on its string. Strings count from 1, the thinnest, and frets from 0
// at the capo, up to 36.
//
// It never drains, and its controls are safe to call from any goroutine.
type Guitar struct {
	mixer       Mixer
	strings     []*GuitarString // in the tuning's order
	tuning      score.Tuning
	capo        int
	temperament karplus.Temperament
}

const highestCapo, highestFret = 24, 36

// NewGuitar returns a guitar at rest. A nil tuning is the standard one, and a capo of 0
// is none. It takes the options [WithInstrument], [WithTemperament] and [WithSeed].
func NewGuitar(rate beep.SampleRate, tuning score.Tuning, capo int, options ...Option) (*Guitar, error) {
	if tuning == nil {
		tuning = score.StandardTuning()
	}
	settings, err := newSettings(options)
	if err = cmp.Or(err, tuning.Validate()); err != nil {
		return nil, err
	}
	if capo < 0 || capo > highestCapo {
		return nil, fmt.Errorf("capo %d is out of range: use 0 to %d", capo, highestCapo)
	}
	g := &Guitar{tuning: slices.Clone(tuning), capo: capo, temperament: settings.temperament}
	for i, pitch := range tuning {
		seed := WithSeed(settings.seed + uint64(i)<<48)
		str, err := NewGuitarString(rate, g.temperament.Hz(pitch+float64(g.capo)), WithInstrument(settings.instrument), seed)
		if err != nil {
			return nil, fmt.Errorf("string %d: %w", len(tuning)-i, err)
		}
		g.strings = append(g.strings, str)
		g.mixer.Add(str)
	}
	return g, nil
}

// Stream fills samples with the guitar's sound.
func (g *Guitar) Stream(samples [][2]float64) (n int, ok bool) { return g.mixer.Stream(samples) }

// Err returns nil: a guitar cannot fail.
func (g *Guitar) Err() error { return nil }

// GuitarString returns one string, to bend, damp, or give a vibrato or tremolo. The
// Guitar streams it, so nothing else may.
func (g *Guitar) GuitarString(number int) (*GuitarString, error) {
	if number < 1 || number > len(g.strings) {
		return nil, fmt.Errorf("there is no string %d: use 1 to %d", number, len(g.strings))
	}
	return g.strings[len(g.strings)-number], nil
}

// stop returns a string and its pitch at a fret.
func (g *Guitar) stop(number, fret int) (str *GuitarString, hz float64, err error) {
	if str, err = g.GuitarString(number); err != nil {
		return nil, 0, err
	}
	if fret < 0 || fret > highestFret {
		return nil, 0, fmt.Errorf("there is no fret %d: use 0 to %d", fret, highestFret)
	}
	hz = g.temperament.Hz(g.tuning[len(g.tuning)-number] + float64(g.capo+fret))
	return str, hz, checkHz(str.rate, hz)
}

// Pluck plays a string at a fret, with a velocity from 0 to 1.
func (g *Guitar) Pluck(number, fret int, velocity float64) error {
	return g.Strike(number, fret, karplus.Stroke{Velocity: velocity})
}

// Strike makes any kind of stroke at a fret, which takes the place of the stroke's Hz.
// It ends the string's bend and vibrato. For a natural harmonic, strike fret 0 and set
// the stroke's Harmonic.
func (g *Guitar) Strike(number, fret int, stroke karplus.Stroke) error {
	str, hz, err := g.stop(number, fret)
	if err != nil {
		return err
	}
	stroke.Hz = hz
	str.send(arguments{stroke: stroke}, func(s *karplus.String, a arguments) {
		s.Strike(a.stroke)
		s.Bend(0, a.stroke.Delay)
		s.Vibrato(0, 0)
	})
	return nil
}

// Slur hammers on or pulls off to a fret. See [GuitarString.Slur].
func (g *Guitar) Slur(number, fret int, velocity float64) error {
	str, hz, err := g.stop(number, fret)
	if err == nil {
		str.Slur(hz, velocity)
	}
	return err
}

// Slide glides to a fret over a time, with no new pluck.
func (g *Guitar) Slide(number, fret int, over time.Duration) error {
	str, hz, err := g.stop(number, fret)
	if err == nil {
		str.Slide(hz, over)
	}
	return err
}

// Strum plays a chord, such as "Am", "G7" or "D/F#", on the shape that [chord.Find]
// gives, and damps the strings that the shape leaves out. With a capo, the name is the
// shape's, as on a chord sheet. Finding the shape allocates.
func (g *Guitar) Strum(name string, direction chord.Direction, velocity float64) error {
	shape, err := chord.Find(name, g.tuning)
	if err != nil {
		return err
	}
	for i, fret := range shape {
		if fret == chord.Muted {
			g.strings[i].Damp()
		}
	}
	for _, note := range shape.Strum(g.tuning, g.capo, direction) {
		stroke := karplus.Stroke{Velocity: velocity, Delay: note.Start}
		err = cmp.Or(err, g.Strike(note.String, shape[len(shape)-note.String], stroke))
	}
	return err
}

// DampAll stops every string, as the palm does.
func (g *Guitar) DampAll() {
	for _, str := range g.strings {
		str.Damp()
	}
}
