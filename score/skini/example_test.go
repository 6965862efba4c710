package skini_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/skini"
)

func ExampleRead() {
	s, err := skini.Read(strings.NewReader("NoteOn 0.5 1 69 127\nNoteOff =2 1 69 0\n"), score.Options{})
	if err != nil {
		log.Fatal(err)
	}
	note := s.Notes[0]
	fmt.Println(score.PitchName(note.Pitch), "from", note.Start, "for", note.Length)
	// Output: A4 from 500ms for 1.5s
}
