// Package perform turns a stream of messages, such as key down, key up and
// pitch bend, into notes that know their own length and curves.
package perform

import (
	"slices"
	"time"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/internal/draft"
)

// A Performance collects what is played on its channels. Calls on a channel
// come in order of time.
type Performance struct {
	strikes []strike
	keys    map[keyID]*key
	changes int // of all controls
}

// A Channel is a keyboard with its controls.
type Channel struct {
	// Voice is what the next notes are struck with.
	Voice Voice

	performance *Performance
	controls    [controlCount]history
	pedal       []span // the last is open while the pedal is down
	down        []*key // struck since the last ReleaseAll
}

// A Voice has the fields of [score.Note] that are fixed as a note starts.
type Voice struct {
	Instrument                 string
	Pan, Sustain, PickPosition float64
}

// never is the end of what hasn't ended.
const never = 2 * score.MaxLength

// A span is a stretch of time.
type span struct{ start, end time.Duration }

type strike struct {
	span                          // while the key is down
	next            time.Duration // the key's next strike
	pitch, velocity float64
	voice           Voice
	key             *key
}

type keyID struct {
	channel *Channel
	number  float64
}

// A key is one string, which each strike plucks again.
type key struct {
	channel *Channel
	string  int
	listed  bool // in channel.down
	// overlap has the strikes since the key was last up for certain, and
	// releases counts the releases since then.
	overlap  []int
	releases int
	last     int // the latest strike, or -1
}

// NewChannel returns a channel with its controls at rest.
func (p *Performance) NewChannel() *Channel {
	if p.keys == nil {
		p.keys = make(map[keyID]*key)
	}
	return &Channel{performance: p}
}

// Strike starts a note on the key of some number, which is usually its pitch.
func (c *Channel) Strike(at time.Duration, number, pitch, velocity float64) error {
	p := c.performance
	if len(p.strikes) >= score.MaxNotes {
		return draft.ErrTooMany
	}
	if at > score.MaxLength {
		return draft.ErrTooLong
	}
	k := p.keys[keyID{c, number}]
	if k == nil {
		k = &key{channel: c, string: len(p.keys) + 1, last: -1}
		p.keys[keyID{c, number}] = k
	}
	if !k.listed {
		k.listed, c.down = true, append(c.down, k)
	}
	if k.last >= 0 {
		p.strikes[k.last].next = at
	}
	if len(p.strikes) == cap(p.strikes) {
		p.strikes = slices.Grow(p.strikes, min(len(p.strikes), score.MaxNotes-len(p.strikes)))
	}
	k.last = len(p.strikes)
	k.overlap = append(k.overlap, k.last)
	p.strikes = append(p.strikes, strike{span{at, never}, never, pitch, velocity, c.Voice, k})
	return nil
}

// Release lets a key up.
//
// Notes of one key may overlap, each with its own release, or a release may be
// missing. So a release ends the latest note for now; but once there are as
// many releases as strikes, it is plain that the key was down all along.
func (c *Channel) Release(at time.Duration, number float64) {
	p := c.performance
	k := p.keys[keyID{c, number}]
	if k == nil || len(k.overlap) == 0 {
		return
	}
	p.strikes[k.last].end = at
	if k.releases++; k.releases == len(k.overlap) {
		for _, i := range k.overlap {
			p.strikes[i].end = at
		}
		k.overlap, k.releases = k.overlap[:0], 0
	}
}

// ReleaseAll lets every key up.
func (c *Channel) ReleaseAll(at time.Duration) {
	for _, k := range c.down {
		last := &c.performance.strikes[k.last]
		last.end = min(last.end, at)
		k.listed, k.overlap, k.releases = false, k.overlap[:0], 0
	}
	c.down = c.down[:0]
}

// Pedal moves the sustain pedal, which holds the notes released while it is down.
func (c *Channel) Pedal(at time.Duration, down bool) {
	last := len(c.pedal) - 1
	switch wasDown := last >= 0 && c.pedal[last].end == never; {
	case down && !wasDown:
		c.pedal = append(c.pedal, span{at, never})
	case !down && wasDown && c.pedal[last].start == at:
		c.pedal = c.pedal[:last]
	case !down && wasDown:
		c.pedal[last].end = at
	}
}
