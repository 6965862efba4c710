package midi_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/midi"
)

func ExampleRead() {
	const file = "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x60" + // one track, 96 ticks a beat
		"MTrk\x00\x00\x00\x0B" +
		"\x00\xC0\x18" + // classical guitar
		"\x00\x90\x45\x64" + // A4 down
		"\x60\x80\x45\x00" // and up, a beat later
	s, err := midi.Read(strings.NewReader(file), score.Options{})
	if err != nil {
		log.Fatal(err)
	}
	note := s.Notes[0]
	fmt.Println(score.PitchName(note.Pitch), note.Length, note.Instrument)
	// Output: A4 500ms nylon
}
