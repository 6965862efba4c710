package streamers

import (
	"hash/fnv"
	"slices"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
)

// A section is the voices of one instrument, and the body that they share. The body is
// there twice, for the middle and the side of the stereo image.
type section struct {
	instrument karplus.Instrument
	voices     []voice
	used       int // voices[used:] have never played
	mid, side  *karplus.Resonator
	panned     bool // the side has been needed
}

func newSection(rate beep.SampleRate, instrument karplus.Instrument, voices int, seed uint64) (*section, error) {
	instrument.Body = slices.Clone(instrument.Body)
	s := &section{instrument: instrument, voices: make([]voice, voices)}
	name := fnv.New64()
	_, _ = name.Write([]byte(instrument.Name)) // a hash cannot fail
	var err error
	for i := range s.voices {
		s.voices[i].rate = rate
		if s.voices[i].str, err = karplus.NewString(int(rate), karplus.MinHz, instrument, seed+name.Sum64()+uint64(i)<<48); err != nil {
			return nil, err
		}
	}
	if s.mid, err = karplus.NewResonator(int(rate), instrument.Body); err != nil {
		return nil, err
	}
	s.side, err = karplus.NewResonator(int(rate), instrument.Body)
	return s, err
}

func (s *section) drums() bool { return s.instrument.Form == karplus.Percussion }

// spare returns a voice at rest, or failing that the quietest.
func (s *section) spare() *voice {
	quietest := &s.voices[0]
	for i := range s.voices {
		v := &s.voices[i]
		if !v.str.Ringing() {
			s.used = max(s.used, i+1)
			return v
		}
		if s.used == len(s.voices) && v.loudness() < quietest.loudness() {
			quietest = v
		}
	}
	return quietest
}
