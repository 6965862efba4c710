// Package midi reads Standard MIDI files of formats 0, 1 and 2, bare or wrapped
// in RIFF.
//
// It follows tempo, time signatures, the sustain pedal, volume, expression, pan,
// all-notes-off, pitch bend with its range, and a channel's fine and coarse
// tuning. Each program plays on the nearest instrument, and channel 10 on the
// drums. Each key of a channel is one string, which is plucked again if it is
// struck while it sounds.
package midi

import (
	"fmt"
	"io"

	"github.com/guitar/guitar/internal/textfile"
	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/internal/draft"
	"github.com/guitar/guitar/score/internal/perform"
)

// Detect reports whether data starts as a MIDI file does.
func Detect(data []byte) bool { return unwrap(data) != nil }

// Read reads a MIDI file. Of the options, it uses the tempo. A file that is cut
// short or damaged gives the notes that can be read, with a warning. A valid
// file that has no notes gives an empty score.
func Read(r io.Reader, opts score.Options) (*score.Score, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	data, err := textfile.ReadAll(r)
	if err != nil {
		return nil, err
	}
	p := player{channels: make(map[int]*channel)}
	f, err := parseFile(data, &p.Score)
	if err != nil {
		return nil, err
	}
	p.Format, p.Tempo = "midi", f.openingTempo()
	p.clock = newClock(f.division, 1)
	if opts.Tempo != 0 {
		p.Tempo, p.clock = opts.Tempo, newClock(f.division, opts.Tempo/p.Tempo)
	}
	for e := range f.events() {
		if err := p.play(e); err != nil {
			return nil, err
		}
	}
	if p.Notes, err = p.performance.Notes(); err != nil {
		return nil, err
	}
	if len(p.Notes) == 0 && (f.cutShort || p.damaged) {
		return nil, fmt.Errorf("%w: the MIDI file is cut short or damaged before its first note; get another copy", score.ErrNoNotes)
	}
	p.Bars = p.clock.barsBefore(p.Length())
	return p.Finish(), nil
}

// A player hands each event to the clock or to its channel.
type player struct {
	draft.Score
	performance perform.Performance
	clock       clock
	channels    map[int]*channel
	damaged     bool
}

func (p *player) play(e event) error {
	now := p.clock.advance(e.tick)
	switch e.status {
	case statusTempo:
		if microseconds := e.tempo(); microseconds > 0 {
			p.clock.setTempo(microseconds)
		} else {
			p.Warn("skipped %d impossible tempo change(s)")
		}
	case statusMetre:
		if !p.clock.setMetre(e.data[0], e.data[1]) {
			p.Warn("skipped %d impossible time signature(s)")
		}
	case statusDamaged:
		p.damaged = true
		p.Warn("skipped the rest of %d damaged track(s)")
	case statusEnd:
	default:
		if e.clipped {
			p.Warn("took 127 for a higher value in %d message(s)")
		}
		c := p.channels[e.channel]
		if c == nil {
			c = newChannel(p.performance.NewChannel(), e.channel%16 == drumChannel)
			p.channels[e.channel] = c
		}
		return c.play(now, e)
	}
	return nil
}
