package streamers_test

import (
	"math"
	"testing"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/streamers"
)

// sine returns whole cycles of 100 Hz, with the right channel at half the level.
func sine(amplitude float64, cycles int) [][2]float64 {
	frames := make([][2]float64, cycles*rate/100)
	for i := range frames {
		x := amplitude * math.Sin(2*math.Pi*100*float64(i)/rate)
		frames[i] = [2]float64{x, x / 2}
	}
	return frames
}

func limit(frames [][2]float64) [][2]float64 {
	return streamtest.Collect(must(streamers.NewLimiter(rate, streamtest.Frames(frames...))), len(frames))
}

func TestLimiterLeavesQuietSoundAlone(t *testing.T) {
	quiet := sine(math.Pow(10, -3.001/20), 10)
	wantSame(t, limit(quiet), quiet, 0)
}

func TestLimiterTurnsLoudSoundDownWithoutDistortion(t *testing.T) {
	for _, amplitude := range []float64{0.8, 1, 4, 900} {
		got := limit(sine(amplitude, 20))
		settled := got[len(got)/2:]
		if peak := streamtest.Peak(got); peak >= 1 || streamtest.Peak(settled) < 0.75 {
			t.Errorf("an amplitude of %g comes out as %g", amplitude, peak)
		}
		wantSame(t, settled, sine(streamtest.Peak(settled), 10), 0.002)
	}
}

func TestLimiterRecoversFromAnything(t *testing.T) {
	for _, wild := range []float64{math.NaN(), math.Inf(-1), 1e300, 3} {
		frames := sine(0.5, 150)
		frames[10][1] = wild
		got := limit(frames)
		if peak := streamtest.Peak(got); !(peak < 1) {
			t.Errorf("%g comes out as %g", wild, peak)
		}
		wantSame(t, got[rate:], frames[rate:], 0)
	}
}
