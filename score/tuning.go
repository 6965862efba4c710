package score

import (
	"fmt"
	"strings"
)

// A Tuning holds the MIDI pitches of an instrument's open strings in the order
// that players name them, from the thickest string to the thinnest. String 1
// is therefore the last.
type Tuning []float64

// StandardTuning returns E2 A2 D3 G3 B3 E4.
func StandardTuning() Tuning { return Tuning{40, 45, 50, 55, 59, 64} }

// Validate reports an error unless there are 1 to 12 strings, each with a
// pitch from 0 to 127.
func (t Tuning) Validate() error {
	if len(t) < 1 || len(t) > 12 {
		return fmt.Errorf("a tuning of %d strings is out of range: use 1 to 12", len(t))
	}
	for _, pitch := range t {
		if !(pitch >= 0 && pitch <= 127) {
			return fmt.Errorf("an open string at pitch %g is out of range: use 0 to 127", pitch)
		}
	}
	return nil
}

// String returns the names of the open strings, as in "E2 A2 D3 G3 B3 E4".
func (t Tuning) String() string {
	names := make([]string, len(t))
	for i, pitch := range t {
		names[i] = PitchName(pitch)
	}
	return strings.Join(names, " ")
}
