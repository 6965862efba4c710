package streamers_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/streamers"
)

// countingFrames streams {1, -1}, {2, -2} and so on.
func countingFrames() beep.Streamer {
	count := 0.0
	return beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		for i := range samples {
			count++
			samples[i] = [2]float64{count, -count}
		}
		return len(samples), true
	})
}

func mustTap(t *testing.T, source beep.Streamer, frames int) *streamers.Tap {
	t.Helper()
	tap, err := streamers.NewTap(source, frames)
	if err != nil {
		t.Fatal(err)
	}
	return tap
}

func TestTapContract(t *testing.T) {
	streamtest.Contract(t, 20_000, false, func() beep.Streamer { return mustTap(t, streamtest.Noise(1), 1000) })
	streamtest.Contract(t, 20_000, true, func() beep.Streamer { return mustTap(t, beep.Take(7777, streamtest.Noise(1)), 1) })
	streamtest.ForwardsErr(t, func(source beep.Streamer) beep.Streamer { return mustTap(t, source, 64) })
}

func TestTapLeavesSoundUnchanged(t *testing.T) {
	got := streamtest.Collect(mustTap(t, streamtest.Noise(1), 100), 1000)
	if !slices.Equal(got, streamtest.Collect(streamtest.Noise(1), 1000)) {
		t.Error("the tap changed its source's frames")
	}
}

func TestNewTapRefuses(t *testing.T) {
	for _, frames := range []int{0, -1, math.MaxInt} {
		if _, err := streamers.NewTap(countingFrames(), frames); err == nil {
			t.Errorf("NewTap of %d frames succeeded", frames)
		}
	}
	if _, err := streamers.NewTap(nil, 1); err == nil {
		t.Error("NewTap of no source succeeded")
	}
}

func TestTapLatest(t *testing.T) {
	for streamed, want := range map[int][]float64{
		0:  {0, 0, 0, 0, 0},
		2:  {0, 0, 0, 1, 2},
		11: {0, 8, 9, 10, 11},
	} {
		tap := mustTap(t, countingFrames(), 4)
		streamtest.Collect(tap, streamed)
		latest := streamtest.Collect(streamtest.Noise(1), 5)
		tap.Latest(latest)
		if got := streamtest.Channel(latest, 0); !slices.Equal(got, want) {
			t.Errorf("after %d frames Latest gives %v, want %v", streamed, got, want)
		}
	}
}

func TestTapSince(t *testing.T) {
	tap := mustTap(t, countingFrames(), 4)
	streamtest.Collect(tap, 10)
	for _, test := range []struct {
		position, next int64
		want           []float64
	}{
		{math.MinInt64, 9, []float64{7, 8, 9}},
		{2, 9, []float64{7, 8, 9}},
		{8, 10, []float64{9, 10}},
		{10, 10, nil},
		{math.MaxInt64, math.MaxInt64, nil},
	} {
		block := make([][2]float64, 3)
		n, next := tap.Since(test.position, block)
		if got := streamtest.Channel(block[:n], 0); !slices.Equal(got, test.want) || next != test.next {
			t.Errorf("Since(%d) gives %v and %d, want %v and %d", test.position, got, next, test.want, test.next)
		}
	}
}

// The ring is so small that the reader is overtaken again and again.
func TestTapReaderNeverSeesAWrongFrame(t *testing.T) {
	const total = 500_000
	tap := mustTap(t, countingFrames(), 96)
	go func() {
		block := make([][2]float64, 50)
		for tap.Position() < total {
			tap.Stream(block)
		}
	}()
	block := make([][2]float64, 96)
	for position := int64(0); position < total; {
		var n int
		n, position = tap.Since(position, block)
		for i, frame := range block[:n] {
			if count := float64(position) - float64(n-1-i); frame != [2]float64{count, -count} {
				t.Fatalf("frame %g reads as %v", count, frame)
			}
		}
	}
}

func ExampleTap() {
	ramp := 0.0
	source := beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		for i := range samples {
			ramp += 0.125
			samples[i] = [2]float64{ramp, ramp}
		}
		return len(samples), true
	})
	tap, err := streamers.NewTap(source, 1024)
	if err != nil {
		panic(err)
	}
	tap.Stream(make([][2]float64, 6)) // as a speaker would

	// On any goroutine:
	scope := make([][2]float64, 2)
	tap.Latest(scope)
	fmt.Println(tap.Position(), scope)
	// Output: 6 [[0.625 0.625] [0.75 0.75]]
}
