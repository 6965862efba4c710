package reverb_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/reverb"
)

func TestNamed(t *testing.T) {
	const names = "dry, small-room, hall, large-hall, cathedral, schroeder, allpass"
	for name := range strings.SplitSeq(names, ", ") {
		room, err := reverb.Named(strings.ToUpper(name))
		if err != nil || room.Name != name || room.Description == "" || room.Validate() != nil {
			t.Errorf("Named(%q) = %+v, %v", name, room, err)
		}
	}
	if _, err := reverb.Named("cave"); err == nil || !strings.Contains(err.Error(), names) {
		t.Errorf("Named(cave) gives %v, want a list of the rooms", err)
	}
}

func TestBadRoomsAreNamed(t *testing.T) {
	type room = *reverb.Room
	for cause, changes := range map[string][]func(room){
		"wet":           {func(r room) { r.Wet = -0.1 }, func(r room) { r.Wet = 1.1 }, func(r room) { r.Wet = math.NaN() }},
		"room size":     {func(r room) { r.Size = 0 }, func(r room) { r.Size = math.Inf(1) }, func(r room) { r.Size = math.NaN() }},
		"damping":       {func(r room) { r.Damping = -1 }, func(r room) { r.Damping = 1 }, func(r room) { r.Damping = math.NaN() }},
		"decay time":    {func(r room) { r.Decay = 0 }, func(r room) { r.Decay = -time.Second }, func(r room) { r.Decay = time.Hour }},
		"comb delay":    {func(r room) { r.Combs[1] = 0 }, func(r room) { r.Combs[1] = math.MaxInt64 }},
		"allpass delay": {func(r room) { r.Allpasses[1].Delay = -1 }, func(r room) { r.Allpasses[1].Delay = time.Minute }},
		"allpass gain":  {func(r room) { r.Allpasses[1].Gain = -1 }, func(r room) { r.Allpasses[1].Gain = math.NaN() }},
		"too many":      {func(r room) { r.Combs = slices.Repeat(r.Combs, 5) }, func(r room) { r.Allpasses = slices.Repeat(r.Allpasses, 20) }},
		"two combs":     {func(r room) { r.Combs = nil }},
		"add up":        {func(r room) { r.Combs[0], r.Size = 5*time.Second, 4 }},
	} {
		for _, change := range changes {
			bad := reverb.Hall()
			change(&bad)
			if _, err := reverb.New(rate, click(), bad); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("got the error %v, want one with %q", err, cause)
			}
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	for _, c := range []struct {
		rate   beep.SampleRate
		source beep.Streamer
		delay  time.Duration
		gain   float64
	}{
		{0, click(), ms(5), 0.5}, {-44100, click(), ms(5), 0.5}, {1 << 30, click(), ms(5), 0.5}, {rate, nil, ms(5), 0.5},
		{rate, click(), 0, 0.5}, {rate, click(), -ms(5), 0.5}, {rate, click(), time.Microsecond, 0.5}, {rate, click(), time.Hour, 0.5},
		{rate, click(), ms(5), 1}, {rate, click(), ms(5), -1}, {rate, click(), ms(5), math.NaN()}, {rate, click(), ms(5), math.Inf(1)},
	} {
		if _, err := reverb.NewComb(c.rate, c.source, c.delay, c.gain); err == nil {
			t.Errorf("NewComb took %+v", c)
		}
		if _, err := reverb.NewAllpass(c.rate, c.source, c.delay, c.gain); err == nil {
			t.Errorf("NewAllpass took %+v", c)
		}
		if _, err := reverb.New(c.rate, c.source, reverb.Dry()); (err == nil) != (c.rate == rate && c.source != nil) {
			t.Errorf("New with %+v gives the error %v", c, err)
		}
	}
}

func pick[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }

func TestExtremeRoomsAreStable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		room := pick(random, reverb.Rooms()[1:]...)
		room.Decay = pick(random, time.Millisecond, time.Second, 2*time.Minute)
		room.Size, room.Damping, room.Wet = pick(random, 0.1, 1, 4), pick(random, 0, 1e-300, 0.9), pick(random, 1e-300, 1)
		for i := range min(2, len(room.Combs)) {
			room.Combs[i] = pick(random, room.Combs[i], 1, ms(0.4), ms(500))
		}
		room.Allpasses[0] = reverb.Stage{Delay: pick(random, 1, ms(1), ms(500)), Gain: pick(random, 0, 1e-300, math.Nextafter(-1, 0))}
		if random.IntN(8) == 0 && len(room.Combs) > 0 {
			room.Combs, room.Allpasses = room.Combs[:2], nil
		}
		rate := pick[beep.SampleRate](random, 1000, 8000, 8000, 192000)
		out := streamtest.Collect(must(reverb.New(rate, beep.Take(500, streamtest.Noise(1)), room)), 4000)
		if peak := streamtest.Peak(out); !(peak < 4) {
			t.Fatalf("%+v at %d Hz peaks at %g", room, rate, peak)
		}
	}
}

func TestGainsNextToOneStillDecay(t *testing.T) {
	out := streamtest.Collect(newComb(click(), rate.D(1), math.Nextafter(1, 0)), 20_000)
	if last := out[len(out)-1][0]; !(last > 0.9 && last < 0.99) {
		t.Errorf("the echo has a height of %g after 20,000 laps", last)
	}
}
