package score

import (
	"fmt"
	"slices"
	"time"
)

// drum is the instrument whose pitches name drums and not notes.
const drum = "drum"

// Transpose moves every note but the drums by some semitones. The player
// reports any pitch that is then beyond its range.
func (s *Score) Transpose(semitones float64) {
	for i := range s.Notes {
		if n := &s.Notes[i]; n.Instrument != drum {
			n.Pitch += semitones
		}
	}
}

// SetInstrument gives every note but the drums to the named instrument.
func (s *Score) SetInstrument(name string) {
	for i := range s.Notes {
		if n := &s.Notes[i]; n.Instrument != drum {
			n.Instrument = name
		}
	}
}

// LetRing leaves every string undamped at the end of its note.
func (s *Score) LetRing() {
	for i := range s.Notes {
		s.Notes[i].Ring = true
	}
}

// ScaleSpeed plays the score faster or slower at the same pitch: 0.5 is half
// speed. The factor is from 0.01 to 100. After an error, s is as it was.
func (s *Score) ScaleSpeed(factor float64) error {
	if !(factor >= 0.01 && factor <= 100) {
		return fmt.Errorf("speed %g is out of range: use 0.01 to 100, where 0.5 is half speed", factor)
	}
	if float64(s.Length())/factor > float64(MaxLength) {
		return fmt.Errorf("%w: at speed %g the score passes the limit of %g hours; use a higher speed", ErrTooLarge, factor, MaxLength.Hours())
	}
	scale := func(t time.Duration) time.Duration { return time.Duration(float64(t) / factor) }
	for i := range s.Notes {
		n := &s.Notes[i]
		// Scaling the end keeps notes that touched from parting or overlapping.
		n.Start, n.Length = scale(n.Start), scale(n.Start+n.Length)-scale(n.Start)
		for _, curve := range [...]*Curve{&n.Bend, &n.Volume, &n.Tremolo} {
			*curve = slices.Clone(*curve) // notes may share one
			for j := range *curve {
				(*curve)[j].At = scale((*curve)[j].At)
			}
		}
	}
	for i, bar := range s.Bars {
		s.Bars[i] = scale(bar)
	}
	s.Tempo *= factor
	return nil
}

// Cut keeps the notes and bars that start at from or later, and before to, and
// moves them so that from is time 0. A note that lasted past to ends there.
func (s *Score) Cut(from, to time.Duration) {
	from = max(from, 0)
	outside := func(t time.Duration) bool { return t < from || t >= to }
	s.Notes = slices.DeleteFunc(s.Notes, func(n Note) bool { return outside(n.Start) })
	for i := range s.Notes {
		n := &s.Notes[i]
		n.Start, n.Length = n.Start-from, min(n.Length, to-n.Start)
	}
	s.Bars = slices.DeleteFunc(s.Bars, outside)
	for i := range s.Bars {
		s.Bars[i] -= from
	}
}
