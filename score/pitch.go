package score

import (
	"errors"
	"math"
	"strconv"
	"strings"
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

// ParsePitch returns the MIDI pitch, from 0 to 127, of a note's name or of a
// frequency at A440: "C4", "eb4", "F#5", "F5#", "B♭3", "Eb" or "330Hz". Letter
// case is free, and the octave is 4 if none is given. An error doesn't repeat
// the text.
func ParsePitch(text string) (float64, error) {
	text = strings.ToLower(text)
	if number, ok := strings.CutSuffix(text, "hz"); ok {
		hz, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		pitch := 69 + 12*math.Log2(hz/440)
		if err != nil || !(pitch >= 0 && pitch <= 127) {
			return 0, errors.New("a frequency must be from 8.2Hz to 12543Hz")
		}
		return pitch, nil
	}
	class := -1
	if text != "" && text[0] != ' ' {
		class = strings.IndexByte("c d ef g a b", text[0])
	}
	if class < 0 {
		return 0, errors.New("a note starts with a letter from A to G, as in C4, F#5 or Bb3")
	}
	shift, text := cutAccidental(text[1:])
	octave := 4
	if rest, ok := strings.CutPrefix(text, "-1"); ok {
		octave, text = -1, rest
	} else if text != "" && text[0] >= '0' && text[0] <= '9' {
		octave, text = int(text[0]-'0'), text[1:]
	}
	if shift == 0 {
		shift, text = cutAccidental(text)
	}
	pitch := 12*(octave+1) + class + shift
	switch {
	case strings.Trim(text, "0123456789") != "":
		return 0, errors.New("a note is a letter, a sharp or flat, and an octave, as in C4, F#5 or Bb3")
	case text != "" || pitch < 0 || pitch > 127:
		return 0, errors.New("a note must be from C0 to G9")
	}
	return float64(pitch), nil
}

// cutAccidental returns the semitones that the start of text adds to a note.
func cutAccidental(text string) (semitones int, rest string) {
	for _, sign := range [...]struct {
		text      string
		semitones int
	}{{"##", 2}, {"♯♯", 2}, {"𝄪", 2}, {"bb", -2}, {"♭♭", -2}, {"𝄫", -2}, {"#", 1}, {"♯", 1}, {"b", -1}, {"♭", -1}, {"♮", 0}} {
		if rest, ok := strings.CutPrefix(text, sign.text); ok {
			return sign.semitones, rest
		}
	}
	return 0, text
}
