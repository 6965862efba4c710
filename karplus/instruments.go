package karplus

import (
	"fmt"
	"strings"
	"time"
)

// Instruments returns all the built-in instruments, the default first.
func Instruments() []Instrument {
	return []Instrument{Steel(), Nylon(), Bass(), Harp(), Mandolin(), Drum(), Plain(), Classic()}
}

// Named returns the built-in instrument with a name, in any letter case.
func Named(name string) (Instrument, error) {
	var names []string
	for _, in := range Instruments() {
		if strings.EqualFold(in.Name, name) {
			return in, nil
		}
		names = append(names, in.Name)
	}
	return Instrument{}, fmt.Errorf("unknown instrument %q: use one of %s", name, strings.Join(names, ", "))
}

const (
	ms = time.Millisecond
	us = time.Microsecond
	// level leaves room for a six-string strum under -3 dBFS.
	level = 0.05
)

// Steel returns a steel-string acoustic guitar.
func Steel() Instrument {
	return Instrument{
		Name: "steel", Description: "steel-string acoustic guitar",
		Level: level, Brightness: 0.5, PickPosition: 0.234,
		Decay: 4600 * ms, DecaySlope: 0.73, TrebleDecay: 730 * ms, TrebleSlope: -0.87,
		Pick: Pick{
			CornerHz: 4600, CornerSlope: 0.21, Rise: 11 * ms, Knock: 3.8, KnockSlope: 0.28,
			Scrape: 1.7, ScrapeSlope: 0.01, ScrapeHz: 1300, ScrapeDecay: 93 * ms,
		},
		Twin: Twin{Share: 0.2, Cents: 0.6, Sustain: 1.8, TrebleDecay: 530 * ms},
		Body: Body{
			{107, 650 * ms, -1.09},
			{208, 240 * ms, 4.3},
			{237, 89 * ms, 1.49},
			{350, 34 * ms, 0.65},
			{545, 9600 * us, 0.07},
			{1140, 3300 * us, 0.15},
			{2690, 640 * us, -1.07},
			{8570, 290 * us, 0.87},
		},
	}
}

// Nylon returns a classical guitar.
func Nylon() Instrument {
	return Instrument{
		Name: "nylon", Description: "classical guitar, with nylon strings",
		Level: 1.15 * level, Brightness: 0.5, PickPosition: 0.302,
		Decay: 3700 * ms, DecaySlope: 0.77, TrebleDecay: 350 * ms, TrebleSlope: -0.51,
		Pick: Pick{
			CornerHz: 5900, CornerSlope: 0.21, Rise: 14 * ms, Knock: 0.85, KnockSlope: 0.66,
			Scrape: 0.95, ScrapeSlope: 0.11, ScrapeHz: 1800, ScrapeDecay: 140 * ms,
		},
		Twin: Twin{Share: 0.56, Cents: 0.6, Sustain: 1.2, TrebleDecay: 1200 * ms},
		Body: Body{
			{105, 230 * ms, -0.96},
			{214, 460 * ms, 2.58},
			{263, 65 * ms, 1.7},
			{437, 35 * ms, 0.96},
			{788, 6400 * us, 0.11},
			{1790, 2700 * us, 0.3},
			{2810, 1100 * us, -0.35},
			{9050, 360 * us, 0.81},
		},
	}
}

// Bass returns a bass guitar, played with the fingers. It reaches down to B0.
func Bass() Instrument {
	return Instrument{
		Name: "bass", Description: "bass guitar, down to B0",
		Level: 1.25 * level, Brightness: 0.5, PickPosition: 0.19,
		Decay: 4200 * ms, DecaySlope: 0.5, TrebleDecay: 140 * ms, TrebleSlope: -0.2,
		Pick: Pick{CornerHz: 1300, CornerSlope: 0.4, Rise: 8 * ms, Knock: 0.3, Scrape: 0.5, ScrapeHz: 900, ScrapeDecay: 60 * ms},
		Twin: Twin{Share: 0.3, Cents: 0.8, TrebleDecay: 450 * ms},
		Body: Body{{110, 5 * ms, 1}, {750, 4 * ms, 0.55}, {2400, 1500 * us, 0.5}},
	}
}

// Harp returns a harp: the sign-flipping string, sounding at the written pitch.
func Harp() Instrument {
	return Instrument{
		Name: "harp", Description: "harp: the sign-flipping string, with odd partials only", Form: Inverted,
		Level: level, Brightness: 0.5, PickPosition: 0.41,
		Decay: 5500 * ms, DecaySlope: 0.6, TrebleDecay: 450 * ms, TrebleSlope: -0.3,
		Pick: Pick{CornerHz: 1800, CornerSlope: 0.6, Rise: 10 * ms, Knock: 0.5, KnockSlope: 0.3, Scrape: 0.4, ScrapeHz: 700, ScrapeDecay: 120 * ms},
		Body: Body{{165, 110 * ms, 0.9}, {290, 70 * ms, 0.7}, {400, 2 * ms, 1}, {2200, 800 * us, 0.6}},
	}
}

// Mandolin returns a mandolin, with two slightly detuned strings to each note. Hold a
// note with [String.Tremolo].
func Mandolin() Instrument {
	return Instrument{
		Name: "mandolin", Description: "mandolin: courses of two slightly detuned strings",
		Level: 1.3 * level, Brightness: 0.5, PickPosition: 0.14,
		Decay: 3400 * ms, DecaySlope: 0.5, TrebleDecay: 900 * ms,
		Pick: Pick{CornerHz: 4200, CornerSlope: 0.3, Knock: 0.8, Scrape: 1.5, ScrapeHz: 3000, ScrapeDecay: 70 * ms},
		Twin: Twin{Share: 0.42, Cents: 4.5, TrebleDecay: 1100 * ms},
		Body: Body{{215, 90 * ms, 1.2}, {420, 50 * ms, 1.6}, {900, 3 * ms, 1}, {3000, 1200 * us, 1.3}},
	}
}

// Drum returns a drum kit: the random-sign string. See [Percussion].
func Drum() Instrument {
	return Instrument{
		Name: "drum", Description: "drum kit: the random-sign string, on General MIDI's keys", Form: Percussion,
		Level: 1.3 * level, Brightness: 0.5,
	}
}

// Plain returns the tuned string alone, with no body and the same decay time at
// every pitch.
func Plain() Instrument {
	return Instrument{
		Name: "plain", Description: "the tuned string alone, with no body",
		Level: level, Brightness: 0.5, PickPosition: 0.18,
		Decay: 4 * time.Second, TrebleDecay: 800 * ms,
		Pick: Pick{CornerHz: 3000, CornerSlope: 0.3},
	}
}

// Classic returns the textbook's ring form, which is a little out of tune.
func Classic() Instrument {
	return Instrument{
		Name: "classic", Description: "the textbook ring form, exactly as taught", Form: Textbook,
		Level: 2.1 * level, Brightness: 0.5,
	}
}
