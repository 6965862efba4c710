package chord_test

import (
	"fmt"
	"log"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/chord"
)

func Example() {
	tuning := score.StandardTuning()
	shape, err := chord.Find("Dm", tuning)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shape)
	for _, note := range shape.Strum(tuning, 0, chord.Down) {
		fmt.Println(note.Start, score.PitchName(note.Pitch), "on string", note.String)
	}
	// Output:
	// xx0231
	// 0s D3 on string 4
	// 11ms A3 on string 3
	// 22ms D4 on string 2
	// 33ms F4 on string 1
}
