package reverb_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/gopxl/beep/v2"
	"gonum.org/v1/gonum/stat"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/reverb"
)

// A hallSpec is what a diffuse room must measure.
type hallSpec struct{ seconds, tolerance, denseMs, ringingDB float64 }

func checkHall(t *testing.T, rate beep.SampleRate, source beep.Streamer, room reverb.Room, want hallSpec) {
	t.Helper()
	frames := drain(t, must(reverb.New(rate, source, room)))
	left, right := streamtest.Channel(frames, 0), streamtest.Channel(frames, 1)
	decay := midDecaySeconds(left, rate)
	if !(math.Abs(decay/want.seconds-1) <= want.tolerance) {
		t.Errorf("T60 is %.3f s, want %g", decay, want.seconds)
	}
	if ratio := decaySeconds(octave(left, rate, 8000), rate) / decay; !(ratio >= 0.4 && ratio <= 0.75) {
		t.Errorf("T60 at 8 kHz is %.2f of the middle's, want 0.4 to 0.75", ratio)
	}
	if got := denseMs(left, rate); !(got <= want.denseMs) {
		t.Errorf("dense after %.0f ms, want %g", got, want.denseMs)
	}
	if got := ringingDB(left, rate, decay); !(got <= want.ringingDB) {
		t.Errorf("ringing is %.1f dB, want at most %g", got, want.ringingDB)
	}
	late := rate.N(80 * time.Millisecond)
	if got := stat.Correlation(left[late:], right[late:], nil); !(math.Abs(got) <= 0.2) {
		t.Errorf("left and right correlate by %.2f, want within ±0.2", got)
	}
}

func TestHalls(t *testing.T) {
	for name, want := range map[string]hallSpec{
		"small-room": {0.5, 0.1, 50, 7},
		"hall":       {1.6, 0.05, 50, 7},
		"large-hall": {2.5, 0.05, 50, 7},
		"cathedral":  {4.5, 0.05, 60, 8},
	} {
		room := must(reverb.Named(name))
		for _, rate := range []beep.SampleRate{22050, 44100, 96000, 192000} {
			if rate.N(room.Decay) > 200_000 {
				continue // slow to measure, and built like the shorter rooms
			}
			t.Run(fmt.Sprint(name, "/", rate), func(t *testing.T) { checkHall(t, rate, click(), room, want) })
		}
		t.Run(name+"/wet", func(t *testing.T) { checkHall(t, 48000, click(), allWet(room), want) })
	}
}

func TestHallsSuitThemselvesToAnotherDecay(t *testing.T) {
	long, short := reverb.SmallRoom(), reverb.Cathedral()
	long.Decay, short.Decay = 4*time.Second, 800*time.Millisecond
	checkHall(t, rate, click(), allWet(long), hallSpec{4, 0.05, 50, 7})
	checkHall(t, rate, click(), allWet(short), hallSpec{0.8, 0.1, 50, 7})
}

func TestSizeMovesTheFirstEchoAndNotTheDecay(t *testing.T) {
	room := allWet(reverb.LargeHall())
	for _, room.Size = range []float64{0.25, 1, 4} {
		x := streamtest.Channel(drain(t, must(reverb.New(rate, click(), room))), 0)
		first := rate.D(slices.IndexFunc(x, func(x float64) bool { return x != 0 }))
		if want := ms(12 * room.Size); (first - want).Abs() > ms(0.5) {
			t.Errorf("size %g: the first echo comes after %v, want %v", room.Size, first, want)
		}
		if got := midDecaySeconds(x, rate); !(math.Abs(got/2.5-1) <= 0.05) {
			t.Errorf("size %g: T60 is %.2f s, want 2.5", room.Size, got)
		}
	}
}

// The measurements must be able to fail.
func TestSchroederIsNoHall(t *testing.T) {
	x := streamtest.Channel(drain(t, must(reverb.New(rate, click(), reverb.Schroeder()))), 0)
	if ringing, dense := ringingDB(x, rate, 2.5), denseMs(x, rate); ringing < 15 || dense < 200 {
		t.Errorf("ringing is %.1f dB and it is dense after %.0f ms, want a sparse, metallic tail", ringing, dense)
	}
}

func TestAnyStereoImageFillsAHall(t *testing.T) {
	for _, frame := range [][2]float64{{math.Sqrt2, 0}, {0, math.Sqrt2}, {1, -1}} {
		room := allWet(reverb.Hall())
		checkHall(t, rate, streamtest.Frames(frame), room, hallSpec{1.6, 0.05, 50, 7.5})
		frames := drain(t, must(reverb.New(rate, streamtest.Frames(frame), room)))
		for channel := range 2 {
			if got := loudnessDB(frames, rate, channel); !(math.Abs(got) < 1.5) {
				t.Errorf("%v rings in channel %d at %.1f dB, want 0", frame, channel, got)
			}
		}
	}
}

// loudnessDB is the gain of an impulse response in the octave at 1 kHz.
func loudnessDB(frames [][2]float64, rate beep.SampleRate, channel int) float64 {
	plain := make([]float64, rate/10)
	plain[0] = 1
	return decibels(energy(octave(streamtest.Channel(frames, channel), rate, 1000)) / energy(octave(plain, rate, 1000)))
}

func TestRoomsAreEquallyLoud(t *testing.T) {
	for _, room := range reverb.Rooms()[1:] {
		for _, c := range []struct {
			rate      beep.SampleRate
			decay     time.Duration
			size, wet float64
		}{
			{8000, 8 * time.Second, 1, 1},
			{8000, time.Second, 4, 1},
			{22050, time.Second, 0.3, 0.5},
			{192000, 200 * time.Millisecond, 1, 0.3},
		} {
			room.Decay, room.Size, room.Wet = c.decay, c.size, c.wet
			frames := drain(t, must(reverb.New(c.rate, click(), room)))
			if got := loudnessDB(frames, c.rate, 0); !(math.Abs(got) < 1.5) {
				t.Errorf("%s with %+v has a gain of %.1f dB, want 0", room.Name, c, got)
			}
		}
	}
}
