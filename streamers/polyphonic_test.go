package streamers_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/streamers"
)

func wantSounding(t *testing.T, p *streamers.Polyphonic, want ...float64) streamers.Snapshot {
	t.Helper()
	var snapshot streamers.Snapshot
	p.Snapshot(&snapshot)
	var got []float64
	for _, note := range snapshot.Notes {
		got = append(got, note.Pitch)
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("pitches %v are sounding, want %v", got, want)
	}
	return snapshot
}

func TestTheSameKeyPlucksTheSameString(t *testing.T) {
	p := must(streamers.NewPolyphonic(rate, plain()))
	for _, pitch := range []float64{69, 60, 69, 69} {
		ok(t, p.Pluck(pitch, 0.8))
		listen(p, 30*ms)
	}
	if snapshot := wantSounding(t, p, 60, 69); len(snapshot.Loop) != 100 {
		t.Errorf("the loop of A4 has %d samples, want 100", len(snapshot.Loop))
	}
}

func TestPastTheLimitTheQuietestVoiceGoes(t *testing.T) {
	for _, last := range []string{"plain", "harp"} {
		p := must(streamers.NewPolyphonic(rate, plain(), streamers.WithVoices(3)))
		for pitch, velocity := range map[float64]float64{60: 0.9, 62: 0.5, 64: 0.9} {
			ok(t, p.Pluck(pitch, velocity))
		}
		listen(p, 50*ms)
		ok(t, p.Play(score.Note{Pitch: 67, Velocity: 0.8, Ring: true, Instrument: last}))
		wantPitches(t, listen(p, 600*ms)[rate/5:], []float64{60, 64, 67}, []float64{62})
		wantSounding(t, p, 60, 64, 67)
	}
}

func TestDampAllActsOnWhatCameBeforeIt(t *testing.T) {
	p := must(streamers.NewPolyphonic(rate, plain()))
	ok(t, p.Pluck(60, 0.8))
	ok(t, p.Play(score.Note{Pitch: 62, Velocity: 0.8, Start: 100 * ms, Ring: true}))
	listen(p, 50*ms)
	ok(t, p.Pluck(64, 0.8))
	p.DampAll()
	ok(t, p.Pluck(65, 0.8))
	wantPitches(t, listen(p, 700*ms)[rate/5:], []float64{65}, []float64{60, 62, 64})
}

func TestVelocityZeroStopsAString(t *testing.T) {
	p := must(streamers.NewPolyphonic(rate, plain()))
	ok(t, p.Play(score.Note{Pitch: 60, Velocity: 1, String: 2, Ring: true}, score.Note{Pitch: 64, Velocity: 1, String: 1, Ring: true}))
	ok(t, p.Play(score.Note{Pitch: 40, String: 2, Start: 10 * ms}))
	listen(p, 20*ms)
	wantSounding(t, p, 64)
}

func TestANewInstrumentLetsTheOldOneRing(t *testing.T) {
	changed, unchanged := must(streamers.NewPolyphonic(rate)), must(streamers.NewPolyphonic(rate))
	for _, p := range []*streamers.Polyphonic{changed, unchanged} {
		ok(t, p.Pluck(60, 0.8))
		listen(p, 50*ms)
	}
	ok(t, changed.SetInstrument(karplus.Harp()))
	wantSame(t, listen(changed, 50*ms), listen(unchanged, 50*ms), 0)
	ok(t, changed.Pluck(72, 0.8))
	listen(changed, ms)
	if notes := wantSounding(t, changed, 60, 72).Notes; notes[0].Instrument != "steel" || notes[1].Instrument != "harp" {
		t.Errorf("got %+v, want steel and then harp", notes)
	}
}

func TestTooManyWaitingNotesAreRefusedWhole(t *testing.T) {
	p := must(streamers.NewPolyphonic(rate, plain()))
	notes := slices.Repeat([]score.Note{{Pitch: 60, Velocity: 1, Start: time.Hour}}, 1000)
	for range 3 {
		ok(t, p.Play(notes...))
		if err := p.Play(notes[:25]...); !errors.Is(err, streamers.ErrBusy) {
			t.Fatalf("got %v, want ErrBusy", err)
		}
		p.DampAll()
		if peak := streamtest.Peak(listen(p, ms)); peak != 0 {
			t.Errorf("the peak is %g", peak)
		}
	}
}
