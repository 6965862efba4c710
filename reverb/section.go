package reverb

import "slices"

// cellFrames divides time into cells, counted from the first frame streamed.
// Filters fall asleep only at the end of a cell, so that neither the sound nor
// its length depends on how reads are cut.
const cellFrames = 1024

// inaudible is the level, -120 dBFS, under which a tail may be dropped.
const inaudible = 1e-6

// A signal is up to one cell of one channel. If it is not live it is all zeros.
type signal struct {
	samples []float32
	live    bool
}

type filter interface {
	// apply returns the output for some input, which it may overwrite.
	apply(input []float32) (output []float32)
	// reset fills the delay lines with silence.
	reset()
}

// A section runs a filter while it has sound in it. Asleep, its lines hold
// only zeros, so leaving it out for silent input changes nothing.
type section struct {
	filter filter
	gap    int // the most frames for which sound can hide in the lines, or 0 with none

	awake bool
	busy  bool // whether this cell has had input, or audible output
	quiet int  // frames since the last busy cell
}

func (s *section) run(in signal) signal {
	if s.gap == 0 || !s.awake && !in.live {
		return in
	}
	out := s.filter.apply(in.samples)
	s.awake = true
	s.busy = s.busy || in.live || slices.ContainsFunc(out, audible)
	return signal{out, true}
}

func audible(sample float32) bool { return sample > inaudible || sample < -inaudible }

// endCell puts the section to sleep if nothing more can be heard from it.
func (s *section) endCell() {
	switch {
	case s.busy:
		s.busy, s.quiet = false, 0
	case s.awake:
		s.quiet += cellFrames
		if s.quiet >= s.gap {
			s.awake = false
			s.filter.reset()
		}
	}
}
