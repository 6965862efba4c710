package reverb_test

import (
	"math"
	"testing"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/reverb"
)

func ms(milliseconds float64) time.Duration { return time.Duration(math.Round(milliseconds * 1e6)) }

// parallel adds up combs on the burst, and scales the sum to the burst's energy.
func parallel(t *testing.T, decay time.Duration, delaysMs ...float64) beep.Streamer {
	t.Helper()
	var combs []beep.Streamer
	total := 0.0
	for _, d := range delaysMs {
		delay := rate.D(int(math.Round(d * float64(rate) / 1000)))
		gain := reverb.Gain(delay, decay)
		total += 1 / (1 - gain*gain)
		combs = append(combs, newComb(burst(), delay, gain))
	}
	frames := drain(t, beep.Mix(combs...))
	for i := range frames {
		frames[i] = [2]float64{frames[i][0] / math.Sqrt(total), frames[i][1] / math.Sqrt(total)}
	}
	return streamtest.Frames(frames...)
}

// series passes source through allpasses, each given as milliseconds and gain.
func series(source beep.Streamer, stages ...[2]float64) beep.Streamer {
	for _, stage := range stages {
		source = newAllpass(source, ms(stage[0]), stage[1])
	}
	return source
}

func TestNetworksAreChainsOfCombAndAllpass(t *testing.T) {
	classic := func() beep.Streamer { return parallel(t, ms(2500), 29.7, 37.1, 41.1, 43.7) }
	handout := reverb.Schroeder()
	handout.Allpasses = []reverb.Stage{
		{Delay: ms(96.83), Gain: reverb.Gain(ms(96.83), ms(5))},
		{Delay: ms(32.92), Gain: reverb.Gain(ms(32.92), ms(1.7))},
	}
	doubled := reverb.Schroeder()
	doubled.Size, doubled.Decay = 2, time.Second
	for name, c := range map[string]struct {
		room reverb.Room
		want beep.Streamer
	}{
		"schroeder": {reverb.Schroeder(), series(classic(), [2]float64{5, 0.7}, [2]float64{1.7, 0.7})},
		"allpass": {reverb.AllpassChain(), series(burst(),
			[2]float64{100, 0.7}, [2]float64{68, -0.7}, [2]float64{60, 0.7}, [2]float64{19.7, 0.7}, [2]float64{5.85, 0.7})},
		"handout, two bare delays": {handout, beep.Seq(streamtest.Frames(make([][2]float64, 4270+1452)...), classic())},
		"doubled":                  {doubled, series(parallel(t, time.Second, 59.4, 74.2, 82.2, 87.4), [2]float64{10, 0.7}, [2]float64{3.4, 0.7})},
		"own combs":                {reverb.Network([]time.Duration{ms(20), ms(31)}, nil), parallel(t, ms(2500), 20, 31)},
		"own allpasses":            {reverb.Network(nil, []time.Duration{ms(9), ms(200)}), series(burst(), [2]float64{9, 0.7}, [2]float64{200, 0.7})},
		"no filters":               {reverb.Network(nil, nil), burst()},
	} {
		got := drain(t, must(reverb.New(rate, burst(), allWet(c.room))))
		if d := distance(got, drain(t, c.want)); !(d < 1e-5) {
			t.Errorf("%s: off by %g", name, d)
		}
	}
}

func TestDecayMovesTheNetworks(t *testing.T) {
	for _, room := range []reverb.Room{reverb.Schroeder(), reverb.AllpassChain()} {
		for _, room.Decay = range []time.Duration{time.Second, 4 * time.Second} {
			x := streamtest.Channel(drain(t, must(reverb.New(rate, click(), allWet(room)))), 0)
			if got := decaySeconds(x, rate); !(math.Abs(got/room.Decay.Seconds()-1) < 0.05) {
				t.Errorf("%s rings for %.2f s, want %v", room.Name, got, room.Decay)
			}
		}
	}
}
