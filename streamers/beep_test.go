package streamers_test

import (
	"testing"
	"time"

	oldbeep "github.com/faiface/beep"
	oldeffects "github.com/faiface/beep/effects"
	"github.com/gopxl/beep/v2"
	"github.com/gopxl/beep/v2/effects"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/streamers"
)

func plucked(hz float64, options ...streamers.Option) *streamers.GuitarString {
	s := must(streamers.NewGuitarString(rate, hz, options...))
	s.Pluck(0.8)
	return s
}

func TestChainsWithBothBeeps(t *testing.T) {
	const half = rate / 2
	mixer, oldMixer := new(beep.Mixer), new(oldbeep.Mixer)
	mixer.Add(beep.Seq(beep.Take(half, plucked(220)), beep.Resample(4, 2*rate, rate, plucked(165))))
	oldMixer.Add(oldbeep.Seq(oldbeep.Take(half, plucked(220)), oldbeep.Resample(4, 2*rate, rate, plucked(165))))
	for _, chain := range []beep.Streamer{
		&effects.Volume{Streamer: mixer, Base: 2, Volume: -1},
		&oldeffects.Volume{Streamer: oldMixer, Base: 2, Volume: -1},
	} {
		got, want := streamtest.Collect(must(streamers.NewLimiter(rate, chain)), 2*half), streamtest.Collect(plucked(220), half)
		for i := range want {
			want[i] = [2]float64{want[i][0] / 2, want[i][1] / 2}
		}
		wantSame(t, got[:half], want, 0)
		wantHz(t, got[half:], 330)
	}
}

func TestBeepsMixerKeepsAStringAtRestAndDropsANote(t *testing.T) {
	str := must(streamers.NewGuitarString(rate, 110))
	var mixer beep.Mixer
	mixer.Add(str, must(streamers.NewNote(rate, 440, 1, 100*ms)))
	if listen(&mixer, time.Second); mixer.Len() != 1 {
		t.Errorf("%d streamers are left, want the string alone", mixer.Len())
	}
	str.Pluck(1)
	wantHz(t, listen(&mixer, time.Second), 110)
}
