package reverb_test

import (
	"math"
	"testing"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/reverb"
)

// checkEchoes checks a filter against the heights of its echoes of a click.
func checkEchoes(t *testing.T, filter func(beep.Streamer, time.Duration, float64) beep.Streamer, echo func(k int, gain float64) float64) {
	t.Helper()
	for _, delay := range []int{1, 3, 8, 75, 1310, 5000} {
		for _, gain := range []float64{0, 0.7, -0.5, 0.85} {
			want := make([][2]float64, 120*delay)
			for k := range 120 {
				want[k*delay] = [2]float64{echo(k, gain), -0.25 * echo(k, gain)}
			}
			got := drain(t, filter(streamtest.Frames([2]float64{1, -0.25}), rate.D(delay), gain))
			if d := distance(got, want); !(d < 2e-6) {
				t.Errorf("delay %d, gain %g: off by %g", delay, gain, d)
			}
		}
	}
}

func newComb(source beep.Streamer, delay time.Duration, gain float64) beep.Streamer {
	return must(reverb.NewComb(rate, source, delay, gain))
}

func newAllpass(source beep.Streamer, delay time.Duration, gain float64) beep.Streamer {
	return must(reverb.NewAllpass(rate, source, delay, gain))
}

func TestCombImpulseResponse(t *testing.T) {
	checkEchoes(t, newComb, func(k int, gain float64) float64 {
		if k == 0 {
			return 0
		}
		return math.Pow(gain, float64(k-1))
	})
}

func TestAllpassImpulseResponse(t *testing.T) {
	checkEchoes(t, newAllpass, func(k int, gain float64) float64 {
		if k == 0 {
			return -gain
		}
		return (1 - gain*gain) * math.Pow(gain, float64(k-1))
	})
}

func TestAllpassesAreFlat(t *testing.T) {
	for name, s := range map[string]beep.Streamer{
		"Allpass":      newAllpass(click(), 5*time.Millisecond, 0.7),
		"AllpassChain": must(reverb.New(rate, click(), allWet(reverb.AllpassChain()))),
	} {
		for bin, m := range magnitudes(streamtest.Channel(drain(t, s), 0)) {
			if !(math.Abs(m-1) < 1e-3) {
				t.Fatalf("%s: bin %d has the magnitude %g, want 1", name, bin, m)
			}
		}
	}
}

func TestGain(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		delay, decay time.Duration
		gain         float64
	}{
		{ms, ms, 0.001},
		{100 * ms, 300 * ms, 0.1},
		{5 * ms, 96830 * time.Microsecond, 0.7},
		{1700 * time.Microsecond, 32920 * time.Microsecond, 0.7},
		{ms, 0, 0},
	} {
		if got := reverb.Gain(c.delay, c.decay); !(math.Abs(got-c.gain) <= 1e-4*c.gain) {
			t.Errorf("Gain(%v, %v) = %g, want %g", c.delay, c.decay, got, c.gain)
		}
	}
}

func TestDecayOfOneStageInvertsGain(t *testing.T) {
	for _, want := range []time.Duration{ms(200), ms(3000), time.Minute} {
		if got := reverb.Decay(reverb.Stage{Delay: ms(5), Gain: -reverb.Gain(ms(5), want)}); (got - want).Abs() > want/1e6 {
			t.Errorf("Decay is %v, want %v", got, want)
		}
	}
	for _, stages := range [][]reverb.Stage{nil, {{}}, {{Delay: ms(5)}}, {{Delay: -1, Gain: 0.7}}, {{Delay: 1, Gain: math.NaN()}}} {
		if got := reverb.Decay(stages...); got != 0 {
			t.Errorf("Decay(%v) = %v, want 0", stages, got)
		}
	}
}
