package reverb

import (
	"fmt"
	"time"
)

// A Room describes a reverberator: combs in parallel, and allpasses in series
// with them. Start from a preset or from [Network], and change any field. A
// room with no filters leaves sound as it is.
type Room struct {
	Name        string
	Description string // one line, for a list of rooms

	// Decay is the time in which the middle frequencies fall by 60 dB (T60),
	// from 1 ms to 2 minutes. It sets the gains of the combs.
	Decay time.Duration

	// Wet goes from 0, the source unchanged, to 1, with no direct sound.
	// Loudness stays about the same throughout.
	Wet float64

	// Size scales the delays, by 0.1 to 4, and leaves Decay as it is. A smaller
	// room answers sooner, and has fewer resonances and so more colour.
	Size float64

	// Damping makes the combs lose treble sooner: the octave at 8 kHz rings for
	// about (1 - Damping) × Decay. It goes from 0 to 0.9, though a comb that is
	// long beside Decay cannot lose that much.
	Damping float64

	// Diffuse makes a hall of the filters. The combs, two at least, are mixed
	// differently for left and right, delays move to prime numbers of frames,
	// and the combs are stretched or shrunk if their sum does not suit Decay.
	// Otherwise the room is Schroeder's network exactly, on each channel.
	Diffuse bool

	// Combs are the delays of up to 64 feedback combs, each up to 5 s.
	Combs []time.Duration

	// Allpasses are up to 64 allpass filters. One that would ring for longer
	// than the combs has its gain lowered. With no combs they make the tail, so
	// their gains move together until they ring for Decay: see [Decay].
	Allpasses []Stage
}

// A Stage is one allpass filter of a [Room].
type Stage struct {
	Delay time.Duration // up to 5 s
	Gain  float64       // between -1 and 1
}

// Validate returns an error that names the first field out of its range, if
// there is one. A room that passes can be built at any sample rate.
func (r Room) Validate() error {
	switch {
	case !(r.Wet >= 0 && r.Wet <= 1):
		return fmt.Errorf("wet %g is out of range: use 0 to 1", r.Wet)
	case !(r.Size >= minSize && r.Size <= maxSize):
		return fmt.Errorf("room size %g is out of range: use %g to %g", r.Size, minSize, maxSize)
	case !(r.Damping >= 0 && r.Damping <= maxDamping):
		return fmt.Errorf("damping %g is out of range: use 0 to %g", r.Damping, maxDamping)
	case (r.Decay < minDecay || r.Decay > maxDecay) && (r.Decay != 0 || !r.empty()):
		return fmt.Errorf("decay time %v is out of range: use %v to %gs", r.Decay, minDecay, maxDecay.Seconds())
	}
	return r.validateFilters()
}

func (r Room) validateFilters() error {
	if len(r.Combs) > maxFilters || len(r.Allpasses) > maxFilters {
		return fmt.Errorf("%d combs and %d allpasses are too many: use up to %d of each", len(r.Combs), len(r.Allpasses), maxFilters)
	}
	if r.Diffuse && len(r.Combs) < 2 {
		return fmt.Errorf("a diffuse room needs two combs or more, and this has %d: add combs, or start from the room schroeder", len(r.Combs))
	}
	var total time.Duration
	for _, delay := range r.Combs {
		if err := checkDelay("comb", delay); err != nil {
			return err
		}
		total += delay
	}
	for _, stage := range r.Allpasses {
		if err := checkDelay("allpass", stage.Delay); err != nil {
			return err
		}
		if err := checkGain("allpass", stage.Gain); err != nil {
			return err
		}
		total += stage.Delay
	}
	if total = scale(total, r.Size); total > maxTotalDelay {
		return fmt.Errorf("the delays add up to %v at size %g: shorten them to %v in all", total, r.Size, maxTotalDelay)
	}
	return nil
}

func (r Room) empty() bool { return len(r.Combs) == 0 && len(r.Allpasses) == 0 }
