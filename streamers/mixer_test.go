package streamers_test

import (
	"testing"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/streamers"
)

// A body is linear, so sharing one must give the sum of the strings with a body each.
func TestMixerAgreesWithBeeps(t *testing.T) {
	sources := func() []beep.Streamer {
		nylon := streamers.WithInstrument(karplus.Nylon())
		return []beep.Streamer{
			plucked(110), plucked(147, nylon), plucked(196), plucked(247, nylon), plucked(330, plain()),
			beep.Take(1000, streamtest.Noise(1)),
		}
	}
	wantSame(t, listen(streamers.NewMixer(sources()...), 200*ms), listen(beep.Mix(sources()...), 200*ms), 1e-6)
}

func TestMixerTakesStreamersWhileItPlays(t *testing.T) {
	var mixer streamers.Mixer
	if got := listen(&mixer, 10*ms); len(got) != 441 || streamtest.Peak(got) != 0 {
		t.Fatalf("an empty mixer gave %d frames, want 441 of silence", len(got))
	}
	mixer.Add(plucked(220, plain()))
	wantSame(t, listen(&mixer, 10*ms), listen(plucked(220, plain()), 10*ms), 0)
}

func TestMixerCanEndWithItsLongestStreamer(t *testing.T) {
	mixer := streamers.NewMixer(beep.Take(700, streamtest.Noise(1)), beep.Take(1024, streamtest.Noise(2)))
	mixer.KeepAlive(false)
	if got := len(listen(mixer, 100*ms)); got != 1024 {
		t.Errorf("got %d frames, want 1024", got)
	}
}
