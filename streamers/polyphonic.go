package streamers

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/score"
)

// maxWaiting is the most notes that a Polyphonic holds before they start.
const maxWaiting = 1024

// ErrBusy is returned by [Polyphonic.Play] when too many notes have yet to start.
var ErrBusy = errors.New("more than 1024 notes are waiting: stream some, or use a Sequencer")

// A Polyphonic plays any notes as they come, like a keyboard instrument, and finds a
// string for each. It never drains, and its controls are safe to call from any goroutine.
type Polyphonic struct {
	band     band
	requests chan request
	places   atomic.Int64  // taken in requests and waiting together
	hushes   atomic.Uint64 // calls of DampAll

	waiting []request // in order of start
	hushed  uint64    // calls of DampAll that have been obeyed
}

type request struct {
	note    score.Note
	section *section
	hushes  uint64 // before it was made
	start   int64
}

// NewPolyphonic returns a Polyphonic at rest. It takes all options but [WithLoop].
func NewPolyphonic(rate beep.SampleRate, options ...Option) (*Polyphonic, error) {
	roster, err := newRoster(rate, options)
	if err != nil {
		return nil, err
	}
	p := &Polyphonic{requests: make(chan request, maxWaiting), waiting: make([]request, 0, maxWaiting)}
	p.band.init(roster)
	return p, nil
}

// Pluck plays a MIDI pitch with a velocity from 0 to 1, and lets it ring. The same pitch
// again plucks the same string again.
func (p *Polyphonic) Pluck(pitch, velocity float64) error {
	return p.Play(score.Note{Pitch: pitch, Velocity: velocity, Ring: true})
}

// Play plays notes, each Start after the beginning of the next Stream. A note of velocity
// 0 only stops the one that it would replace. If there is an error, none is played.
//
// The notes' curves must not be changed afterwards. Play allocates only for the first
// note that names an instrument.
func (p *Polyphonic) Play(notes ...score.Note) error {
	for i := range notes {
		if _, err := p.band.roster.cast(&notes[i]); err != nil {
			return err
		}
	}
	if count := int64(len(notes)); p.places.Add(count) > maxWaiting {
		p.places.Add(-count)
		return ErrBusy
	}
	for _, note := range notes {
		section, _ := p.band.roster.named(note.Instrument) // cast has found it
		p.requests <- request{note: note, section: section, hushes: p.hushes.Load()}
	}
	return nil
}

// DampAll stops every string, and calls off the notes that have yet to start.
func (p *Polyphonic) DampAll() { p.hushes.Add(1) }

// SetInstrument changes the instrument of later notes that name none. What is ringing
// rings on.
func (p *Polyphonic) SetInstrument(instrument karplus.Instrument) error {
	_, err := p.band.roster.setLead(instrument)
	return err
}

// Snapshot fills dst with what is ringing.
func (p *Polyphonic) Snapshot(dst *Snapshot) { p.band.monitor.read(dst) }

// Stream fills samples with the sound.
func (p *Polyphonic) Stream(samples [][2]float64) (n int, ok bool) {
	p.receive()
	started := 0
	for n < len(samples) {
		frames := int64(len(samples) - n)
		for ; started < len(p.waiting); started++ {
			r := &p.waiting[started]
			if r.start > p.band.now {
				frames = min(frames, r.start-p.band.now)
				break
			}
			p.band.start(&r.note, r.section)
		}
		p.band.render(samples[n:][:frames])
		n += int(frames)
	}
	p.forget(started)
	p.band.monitor.publish(&p.band)
	return n, true
}

// Err returns nil: a Polyphonic cannot fail.
func (p *Polyphonic) Err() error { return nil }

// receive takes in what other goroutines have asked for, in the order that they did.
func (p *Polyphonic) receive() {
	p.hush(p.hushes.Load())
	for range len(p.requests) {
		r := <-p.requests
		if p.hush(r.hushes); r.hushes < p.hushed {
			p.places.Add(-1)
			continue
		}
		r.start = p.band.now + frameAt(p.band.roster.rate, r.note.Start)
		at := len(p.waiting)
		for at > 0 && p.waiting[at-1].start > r.start {
			at--
		}
		p.waiting = slices.Insert(p.waiting, at, r)
	}
}

func (p *Polyphonic) hush(hushes uint64) {
	if hushes > p.hushed {
		p.hushed = hushes
		p.band.dampAll()
		p.forget(len(p.waiting))
	}
}

// forget drops the first count of the waiting notes.
func (p *Polyphonic) forget(count int) {
	p.waiting = slices.Delete(p.waiting, 0, count)
	p.places.Add(-int64(count))
}
