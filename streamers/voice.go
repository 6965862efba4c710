package streamers

import (
	"math"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/score"
)

// A voice is a string that plays one score note after another, with all that is
// written on each.
type voice struct {
	str  *karplus.String
	rate beep.SampleRate
	note score.Note

	age, release          int64 // frames since the note began, and until it is damped
	damped                bool
	bend, volume, tremolo follower
	mid, side             fader
}

const (
	shortestNote     = 15 * time.Millisecond // so that a note of no length is still heard
	longestSlide     = 80 * time.Millisecond
	vibratoPerSecond = 5.5
)

// start begins a note. If carried is set, the string holds the note before it on the
// same String, which a slur or slide carries on.
func (v *voice) start(note *score.Note, hz float64, carried bool) {
	var settle time.Duration // for the gain, if there is a sound that a jump would break
	if v.str.Ringing() {
		settle = smoothing
	}
	v.note, v.age, v.damped, v.release = *note, 0, false, never
	if !note.Ring {
		v.release = frameAt(v.rate, max(note.Length, shortestNote))
	}

	bend := v.bend.follow(note.Bend, 0)
	switch {
	case carried && note.Attack == score.Slur:
		v.str.Slur(hz, note.Velocity)
		v.str.Bend(bend, smoothing)
	case carried && note.Attack == score.Slide:
		over := min(longestSlide, max(note.Length/2, shortestNote))
		v.str.Slide(hz, over)
		v.str.Bend(bend, over)
	default:
		v.str.Strike(strokeFor(note, hz))
		v.str.Bend(bend, 0)
		v.str.Vibrato(0, 0)
	}
	v.str.Vibrato(note.Vibrato, vibratoPerSecond)
	v.str.Tremolo(v.tremolo.follow(note.Tremolo, 0))
	v.place(v.volume.follow(note.Volume, 1), frameAt(v.rate, settle))
}

func strokeFor(note *score.Note, hz float64) karplus.Stroke {
	stroke := karplus.Stroke{Velocity: note.Velocity, Hz: hz, Sustain: note.Sustain, PickPosition: note.PickPosition}
	switch {
	case note.Attack == score.Dead:
		stroke.Touch = karplus.Dead
	case note.PalmMute:
		stroke.Touch = karplus.PalmMute
	case note.Attack != score.Pluck:
		stroke.Touch = karplus.Hammer
	}
	if note.Harmonic {
		stroke.Harmonic = 1
	}
	return stroke
}

// place moves the voice to a volume, at its note's pan. The power of the two channels
// together is the same at any pan.
func (v *voice) place(volume float64, frames int64) {
	volume = min(max(volume, 0), 1)
	sin, cos := math.Sincos(v.note.Pan * math.Pi / 4)
	v.mid.move(volume*cos, frames)
	v.side.move(volume*sin, frames)
}

func (v *voice) damp() {
	v.str.Damp()
	v.damped, v.release, v.tremolo.wake = true, never, never
}

// loudness decides which voice is least missed.
func (v *voice) loudness() float64 { return v.str.Level() * float64(v.mid.goal) }

// act does what is written for this frame, and returns the frames until there is more.
func (v *voice) act() int64 {
	if v.age >= v.release {
		v.damp()
	}
	if frames := v.bend.move(v.rate, v.age); frames > 0 {
		v.str.Bend(v.bend.goal, timeOf(v.rate, frames))
	}
	if frames := v.volume.move(v.rate, v.age); frames > 0 {
		v.place(v.volume.goal, frames)
	}
	if v.age >= v.tremolo.wake {
		v.actTremolo()
	}
	return min(v.release, v.bend.wake, v.volume.wake, v.tremolo.wake) - v.age
}

// actTremolo also ends the strokes with the note, even if its string rings on.
func (v *voice) actTremolo() {
	end := max(1, frameAt(v.rate, v.note.Length))
	v.tremolo.goal = v.tremolo.reach(v.rate, v.age)
	v.tremolo.wake = min(v.tremolo.wake, end)
	if v.age >= end {
		v.tremolo = follower{wake: never}
	}
	v.str.Tremolo(v.tremolo.goal)
}

// add adds the voice to the buses, and returns for how many frames it sounded.
func (v *voice) add(mid, side []float32, scratch *block) (lasted int) {
	for done := 0; done < len(mid) && v.str.Ringing(); {
		mono := scratch.silent(int(min(int64(len(mid)-done), v.act())))
		lasted = done + v.str.Add(mono)
		v.mid.mix(mid[done:], mono)
		v.side.mix(side[done:], mono)
		done += len(mono)
		v.age += int64(len(mono))
	}
	return lasted
}
