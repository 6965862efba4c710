package streamers

import (
	"slices"

	"github.com/guitar/guitar/score"
)

// A band gives notes to voices and sums their sound. It is the part that Polyphonic and
// Sequencer share, and belongs to the streaming goroutine.
type band struct {
	roster   *roster
	sections []*section // those that have played, the latest last
	last     *voice     // that of the latest note
	now      int64      // frames so far
	quiet    int64      // the frame by which all that has sounded so far is over
	monitor  monitor

	mid, side, scratch block
}

// maxSections bounds a band's memory when it is given one new instrument after another.
const maxSections = 32

func (b *band) init(r *roster) {
	b.roster = r
	b.sections = make([]*section, 0, maxSections)
	b.monitor.init(r.rate, r.settings.voices)
}

// start begins a note now.
func (b *band) start(note *score.Note, s *section) {
	v, owner := b.holder(note, s)
	if v != nil && (owner != s || note.Velocity == 0) {
		v.damp()
		v = nil
	}
	if note.Velocity == 0 {
		return
	}
	b.enter(s)
	carried := v != nil && note.String != 0
	if v == nil {
		b.makeRoom()
		v = s.spare()
	}
	v.start(note, b.roster.hz(note, s), carried)
	if s.drums() { // nobody stops a cymbal at the end of its note
		v.release = never
	}
	s.panned = s.panned || note.Pan != 0
	b.last = v
}

// holder returns the ringing voice that a note takes the place of, if there is one: the
// one on its String, or else one that was left to ring at its pitch.
func (b *band) holder(note *score.Note, s *section) (found *voice, owner *section) {
	for section, v := range b.ringing {
		same := v.note.String == note.String
		if note.String == 0 {
			same = same && section == s && v.note.Pitch == note.Pitch && v.note.Ring
		}
		if same && (found == nil || v.age < found.age) {
			found, owner = v, section
		}
	}
	return found, owner
}

// enter puts a section last among those that play.
func (b *band) enter(s *section) {
	i := slices.Index(b.sections, s)
	if i < 0 && len(b.sections) == maxSections {
		i = 0
	}
	if i >= 0 {
		b.sections = slices.Delete(b.sections, i, i+1)
	}
	b.sections = append(b.sections, s)
}

// makeRoom damps the quietest voice if one more would pass the limit.
func (b *band) makeRoom() {
	var quietest *voice
	count := 0
	for _, v := range b.ringing {
		if !v.damped {
			count++
		}
	}
	if count < b.roster.settings.voices {
		return
	}
	for _, v := range b.ringing {
		if !v.damped && (quietest == nil || v.loudness() < quietest.loudness()) {
			quietest = v
		}
	}
	quietest.damp()
}

// ringing yields the voices that are sounding.
func (b *band) ringing(yield func(*section, *voice) bool) {
	for _, s := range b.sections {
		for i := range s.voices[:s.used] {
			if v := &s.voices[i]; v.str.Ringing() && !yield(s, v) {
				return
			}
		}
	}
}

func (b *band) silent() bool {
	for range b.ringing {
		return false
	}
	return true
}

func (b *band) dampAll() {
	for _, v := range b.ringing {
		v.damp()
	}
}

// render fills frames with the sound.
func (b *band) render(frames [][2]float64) {
	clear(frames)
	for part := range slices.Chunk(frames, blockSize) {
		for _, s := range b.sections {
			b.add(part, s)
		}
		b.now += int64(len(part))
	}
}

func (b *band) add(frames [][2]float64, s *section) {
	mid, side := b.mid.silent(len(frames)), b.side.silent(len(frames))
	lasted := 0
	for i := range s.voices[:s.used] {
		lasted = max(lasted, s.voices[i].add(mid, side, &b.scratch))
	}
	if lasted > 0 {
		b.quiet = max(b.quiet, b.now+int64(lasted)+bodyTail(b.roster.rate, s.instrument.Body))
	}
	s.mid.Process(mid)
	addMono(frames, mid)
	if s.panned {
		s.side.Process(side)
		addSide(frames, side)
	}
}
