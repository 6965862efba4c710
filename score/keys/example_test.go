package keys_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/keys"
)

func ExampleParseLayout() {
	layout, err := keys.ParseLayout(strings.NewReader("keyboard azerty\na A2\né A#2\nq [Em]\n"))
	if err != nil {
		log.Fatal(err)
	}
	key, _ := layout.Lookup('q')
	fmt.Println(key.Label, "has", len(key.Notes), "notes, and is on row", key.Row)
	// Output: Em has 6 notes, and is on row 2
}

func ExampleRead() {
	piano, err := keys.Named("piano")
	if err != nil {
		log.Fatal(err)
	}
	s, err := keys.Read(strings.NewReader("qi_v"), piano, score.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, note := range s.Notes {
		fmt.Println(note.Start, score.PitchName(note.Pitch))
	}
	// Output:
	// 0s A2
	// 500ms A3
	// 1.5s A4
}
