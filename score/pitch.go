package score

import (
	"math"
	"strconv"
)

// PitchName returns the name of the note nearest to a MIDI pitch, with sharps
// for the black keys: 61 is "C#4".
func PitchName(pitch float64) string {
	names := [...]string{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"}
	if !(math.Abs(pitch) < 1000) {
		return "?"
	}
	key := int(math.Round(pitch))
	class := (key%12 + 12) % 12
	return names[class] + strconv.Itoa((key-class)/12-1)
}
