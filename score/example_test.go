package score_test

import (
	"fmt"
	"log"
	"time"

	"github.com/guitar/guitar/score"
)

// A passage is cut out, and slowed down for practice.
func ExampleScore_Cut() {
	var s score.Score
	for i, pitch := range []float64{60, 62, 64, 65} {
		s.Notes = append(s.Notes, score.Note{Start: time.Duration(i) * time.Second, Length: time.Second, Pitch: pitch, Velocity: 0.8})
	}
	s.Cut(time.Second, 3*time.Second)
	if err := s.ScaleSpeed(0.5); err != nil {
		log.Fatal(err)
	}
	for _, note := range s.Notes {
		fmt.Println(note.Start, score.PitchName(note.Pitch))
	}
	// Output:
	// 0s D4
	// 2s E4
}

func ExampleParsePitch() {
	for _, text := range []string{"A4", "eb", "F5#", "220Hz"} {
		fmt.Println(score.ParsePitch(text))
	}
	// Output:
	// 69 <nil>
	// 63 <nil>
	// 78 <nil>
	// 57 <nil>
}
