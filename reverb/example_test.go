package reverb_test

import (
	"fmt"
	"log"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/reverb"
)

// impulse is one frame at full scale.
func impulse() beep.Streamer {
	return beep.Take(1, beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		for i := range samples {
			samples[i] = [2]float64{1, 1}
		}
		return len(samples), true
	}))
}

func Example() {
	format := beep.Format{SampleRate: 44100, NumChannels: 2, Precision: 3}
	room := reverb.LargeHall()
	room.Decay = 3 * time.Second
	hall, err := reverb.New(format.SampleRate, impulse(), room)
	if err != nil {
		log.Fatal(err)
	}
	take := beep.NewBuffer(format)
	take.Append(hall)
	fmt.Println("the click lasts", format.SampleRate.D(take.Len()).Round(time.Second))
	// Output: the click lasts 4s
}

func ExampleNewComb() {
	// Echoes every 2 ms, each half as high as the last.
	comb, err := reverb.NewComb(1000, impulse(), 2*time.Millisecond, 0.5)
	if err != nil {
		log.Fatal(err)
	}
	frames := make([][2]float64, 7)
	comb.Stream(frames)
	fmt.Println(frames)
	// Output: [[0 0] [0 0] [1 1] [0 0] [0.5 0.5] [0 0] [0.25 0.25]]
}

func ExampleNewAllpass() {
	allpass, err := reverb.NewAllpass(1000, impulse(), 2*time.Millisecond, 0.5)
	if err != nil {
		log.Fatal(err)
	}
	frames := make([][2]float64, 5)
	allpass.Stream(frames)
	fmt.Println(frames)
	// Output: [[-0.5 -0.5] [0 0] [0.75 0.75] [0 0] [0.375 0.375]]
}

func ExampleGain() {
	fmt.Printf("%.3f\n", reverb.Gain(29700*time.Microsecond, 2500*time.Millisecond))
	// Output: 0.921
}

func ExampleNetwork() {
	room := reverb.Network(nil, []time.Duration{50 * time.Millisecond, 17 * time.Millisecond})
	fmt.Println(room.Allpasses, room.Decay.Round(time.Millisecond))
	// Output: [{50ms 0.7} {17ms 0.7}] 981ms
}

func ExampleReverb_SetRoom() {
	r, err := reverb.New(44100, impulse(), reverb.SmallRoom())
	if err != nil {
		log.Fatal(err)
	}
	// From any goroutine, while r plays:
	room := reverb.Cathedral()
	fmt.Println(r.SetRoom(room))
	room.Wet = 2
	fmt.Println(r.SetRoom(room))
	// Output:
	// <nil>
	// wet 2 is out of range: use 0 to 1
}
