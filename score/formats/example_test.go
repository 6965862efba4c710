package formats_test

import (
	"fmt"
	"strings"

	"github.com/guitar/guitar/score/formats"
)

func ExampleRead() {
	for _, file := range []string{"C4 E4 G4:2", "NoteOn 0 1 60 100\nNoteOff 1.5 1 60 0", "C4 H4"} {
		s, err := formats.Read(strings.NewReader(file), formats.Options{})
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(s.Format, len(s.Notes), s.Length())
	}
	// Output:
	// notes 3 2s
	// skini 1 1.5s
	// line 1, column 4: wrong note "H4": a note starts with a letter from A to G, as in C4, F#5 or Bb3
}
