package streamers

import (
	"cmp"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/score"
)

// A Sequencer plays a score, each note on the frame nearest to its time. It drains when
// the last string has died away. Its controls are safe to call from any goroutine.
type Sequencer struct {
	band   band
	cues   []cue // in order of start
	length int64 // frames until the last release, or of one pass of a loop
	loop   bool

	next   int   // the cue that is to come
	origin int64 // the frame at which this pass began
	end    int64
	fade   int64 // frames that it would take to fade to a pause

	position     atomic.Int64
	paused, hush atomic.Bool
	soloist      atomic.Pointer[section]
}

type cue struct {
	start   int64
	note    *score.Note
	section *section
}

const (
	pauseFade    = 10 * time.Millisecond
	shortestLoop = 50 * time.Millisecond
	// longestWait bounds the silence of a last note that dies before it is released.
	longestWait = 30 * time.Second
	// From ringOut after the last release, strings under faint, -70 dBFS, are damped.
	ringOut = 5 * time.Second
	faint   = 3e-4
)

// NewSequencer returns a Sequencer at the start of a score, whose notes must not be
// changed afterwards. It takes all options, and returns an error for a note that it
// cannot play, such as one that is too high for the rate.
func NewSequencer(rate beep.SampleRate, piece *score.Score, options ...Option) (*Sequencer, error) {
	if piece == nil {
		return nil, errors.New("the sequencer has no score: give one")
	}
	roster, err := newRoster(rate, options)
	if err != nil {
		return nil, err
	}
	s := &Sequencer{cues: make([]cue, len(piece.Notes)), end: never, fade: frameAt(rate, pauseFade)}
	s.band.init(roster)
	for i := range piece.Notes {
		note := &piece.Notes[i]
		section, err := roster.cast(note)
		if err != nil {
			return nil, err
		}
		s.cues[i] = cue{frameAt(rate, note.Start), note, section}
	}
	slices.SortStableFunc(s.cues, func(a, b cue) int { return cmp.Compare(a.start, b.start) })
	length := piece.Length()
	if s.loop = roster.settings.loop && len(s.cues) > 0; s.loop {
		length = max(length, roster.settings.loopEvery, shortestLoop)
	}
	s.length = frameAt(rate, length)
	return s, nil
}

// Length returns the time until the last note is released, or that of one pass of a loop.
func (s *Sequencer) Length() time.Duration { return timeOf(s.band.roster.rate, s.length) }

// Position returns the time in the score that Stream has reached. It passes Length
// while the last notes die away.
func (s *Sequencer) Position() time.Duration { return timeOf(s.band.roster.rate, s.position.Load()) }

// SetPaused pauses, with a short fade, or resumes. A paused Sequencer streams silence.
func (s *Sequencer) SetPaused(paused bool) { s.paused.Store(paused) }

// DampAll stops every string. Later notes are still played.
func (s *Sequencer) DampAll() { s.hush.Store(true) }

// SetInstrument gives all later notes to one instrument, except those of drums.
func (s *Sequencer) SetInstrument(instrument karplus.Instrument) error {
	section, err := s.band.roster.setLead(instrument)
	if err == nil {
		s.soloist.Store(section)
	}
	return err
}

// Snapshot fills dst with what is ringing.
func (s *Sequencer) Snapshot(dst *Snapshot) { s.band.monitor.read(dst) }

// Stream fills samples with the sound.
func (s *Sequencer) Stream(samples [][2]float64) (n int, ok bool) {
	if s.hush.Swap(false) {
		s.band.dampAll()
	}
	paused, playing := s.paused.Load(), samples
	if paused {
		playing = samples[:min(int64(len(samples)), s.fade)]
	}
	start := s.band.now
	s.play(playing)
	s.applyFade(playing, paused)
	s.position.Store(min(s.band.now, s.end) - s.origin)
	s.band.monitor.publish(&s.band)

	if n, ok = drained(start, len(playing), s.end); n < len(playing) || !ok {
		return n, ok
	}
	clear(samples[n:])
	return len(samples), true
}

// Err returns nil: a Sequencer cannot fail.
func (s *Sequencer) Err() error { return nil }

func (s *Sequencer) play(samples [][2]float64) {
	for len(samples) > 0 && s.band.now < s.end {
		frames := samples[:min(int64(len(samples)), blockSize, s.startDue()-s.band.now)]
		s.band.render(frames)
		samples = samples[len(frames):]
		if s.end == never && !s.loop && s.next == len(s.cues) && s.band.silent() {
			s.end = max(s.band.quiet, min(s.length, s.band.quiet+frameAt(s.band.roster.rate, longestWait)))
			if len(s.cues) > 0 {
				s.end = max(s.end, s.cues[len(s.cues)-1].start)
			}
		}
	}
}

// startDue starts the notes that are due, and returns the frame of the next event.
func (s *Sequencer) startDue() int64 {
	for {
		for ; s.next < len(s.cues); s.next++ {
			c := s.cues[s.next]
			if at := s.origin + c.start; at > s.band.now {
				return at
			}
			drums := c.note.Instrument != "" && c.section.drums()
			if soloist := s.soloist.Load(); soloist != nil && !drums {
				c.section = soloist
			}
			s.band.start(c.note, c.section)
		}
		if !s.loop {
			return s.windDown()
		}
		if at := s.origin + s.length; at > s.band.now {
			return at
		}
		s.origin, s.next = s.origin+s.length, 0
	}
}

// windDown damps the strings that still ring faintly long after the score's end, which
// would otherwise keep a listener waiting. It returns the frame at which to look again.
func (s *Sequencer) windDown() int64 {
	rate := s.band.roster.rate
	first, every := s.length+frameAt(rate, ringOut), frameAt(rate, ringOut/50)
	if s.band.now < first {
		return first
	}
	since := (s.band.now - first) % every
	for _, v := range s.band.ringing {
		if since == 0 && !v.damped && v.loudness() < faint {
			v.damp()
		}
	}
	return s.band.now + every - since
}

// applyFade fades frames towards a pause, or back from one.
func (s *Sequencer) applyFade(frames [][2]float64, paused bool) {
	full := frameAt(s.band.roster.rate, pauseFade)
	for i := 0; i < len(frames) && (paused || s.fade < full); i++ {
		if paused {
			s.fade--
		} else {
			s.fade++
		}
		gain := float64(s.fade) / float64(full)
		frames[i][0] *= gain
		frames[i][1] *= gain
	}
}
