package tab_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/tab"
)

func ExampleRead() {
	const text = `Tuning: drop D   Q=120   4/4

e|-------------2---|
B|---------3-------|
G|-----0h2---------|
D|-----------------|
A|-----------------|
D|-0---------------|`

	s, err := tab.Read(strings.NewReader(text), score.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, note := range s.Notes {
		fmt.Println(note.Start, score.PitchName(note.Pitch))
	}
	// Output:
	// 0s D2
	// 500ms G3
	// 750ms A3
	// 1s D4
	// 1.5s F#4
}
