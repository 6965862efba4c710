package notetext_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/notetext"
)

func ExampleRead() {
	s, err := notetext.Read(strings.NewReader("tempo 60 C4 R Eb4+G4:1/2"), score.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, note := range s.Notes {
		fmt.Println(note.Start, note.Length, note.Pitch)
	}
	// Output:
	// 0s 1s 60
	// 2s 500ms 63
	// 2s 500ms 67
}
