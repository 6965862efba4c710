package karplus

import (
	"cmp"
	"math"
)

// Stretched is the customary [Temperament.Semitone] of a stretched tuning. Its
// octaves are 1.9 cents wide.
const Stretched = 1.05956

// A Temperament turns MIDI pitches into frequencies, by equal steps from A4. The
// zero value is equal temperament at 440 Hz.
type Temperament struct {
	// A4 is the frequency of pitch 69, from 220 to 880 Hz. If it is 0, it is 440.
	A4 float64
	// Semitone is the ratio of one step, from 1.03 to 1.09. If it is 0, it is the
	// twelfth root of 2.
	Semitone float64
}

// Validate reports the first field that is out of range.
func (t Temperament) Validate() error {
	return cmp.Or(
		within("A4", cmp.Or(t.A4, 440), 220, 880),
		within("semitone ratio", cmp.Or(t.Semitone, Stretched), 1.03, 1.09),
	)
}

// Hz returns the frequency of a MIDI pitch, which may be fractional.
func (t Temperament) Hz(pitch float64) float64 {
	a4 := cmp.Or(t.A4, 440)
	if t.Semitone == 0 {
		return a4 * math.Exp2((pitch-69)/12)
	}
	return a4 * math.Pow(t.Semitone, pitch-69)
}
