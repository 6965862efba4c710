package reverb

import (
	"math"
	"slices"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/kernel"
)

// loudest is the largest sample, 60 dB over full scale, that is taken as sound.
const loudest = 1024

// An effect streams a source through a room and then plays the tail. It is the
// whole of Comb, Allpass and Reverb but for their numbers.
type effect struct {
	source  beep.Streamer
	drained bool // whether the source has
	cell    int  // frames into the present cell

	current *space
	former  []*space // rooms that were left and still ring, oldest first
	dry     level
	fade    fade

	mid, side         []float32 // the input
	sendMid, sendSide []float32 // the input as one room gets it
}

func newEffect(source beep.Streamer, room *space) effect {
	cell := func() []float32 { return make([]float32, cellFrames) }
	return effect{
		source: source, current: room, dry: steady(room.dry), former: make([]*space, 0, maxFormer+1),
		mid: cell(), side: cell(), sendMid: cell(), sendSide: cell(),
	}
}

func (e *effect) stream(samples [][2]float64) (n int, ok bool) {
	fed := 0
	if !e.drained && len(samples) > 0 {
		fed, ok = e.source.Stream(samples)
		e.drained = !ok || fed < len(samples)
	}
	for n < len(samples) && (n < fed || e.ringing()) {
		end := min(len(samples), n+cellFrames-e.cell)
		if e.fade.running() {
			end = min(end, n+e.fade.frames-e.fade.done)
		}
		if n < fed {
			end = min(end, fed)
		} else {
			clear(samples[n:end])
		}
		e.process(samples[n:end])
		e.advance(end - n)
		n = end
	}
	return n, n > 0 || !e.drained || e.ringing()
}

func (e *effect) ringing() bool {
	return e.current.ringing() || slices.ContainsFunc(e.former, (*space).ringing)
}

// process puts frames in the room. They lie within one cell, and within or
// outside a fade.
func (e *effect) process(frames [][2]float64) {
	if e.current.network == nil && len(e.former) == 0 {
		return
	}
	mid, side := e.split(frames)
	if e.fade.running() || len(e.former) > 0 {
		e.processChange(frames, mid, side)
		return
	}
	midOut, sideOut := e.current.network.run(mid, side)
	kernel.Blend(frames, midOut, sideOut, e.dry.to, e.current.wet.to)
}

// split returns frames as mid and side, after silencing any that are faulty.
func (e *effect) split(frames [][2]float64) (mid, side signal) {
	midPeak, sidePeak := kernel.MidSide(e.mid, e.side, frames)
	if !(midPeak+sidePeak < loudest/2) {
		for i := range frames {
			for channel, x := range frames[i] {
				if !(math.Abs(x) <= loudest) {
					frames[i][channel] = 0
				}
			}
		}
		midPeak, sidePeak = kernel.MidSide(e.mid, e.side, frames)
	}
	return signal{e.mid[:len(frames)], midPeak > 0}, signal{e.side[:len(frames)], sidePeak > 0}
}

// advance moves the clock on by frames that were processed.
func (e *effect) advance(frames int) {
	if e.fade.running() {
		if e.fade.done += frames; !e.fade.running() {
			e.endChange()
		}
	}
	if e.cell += frames; e.cell < cellFrames {
		return
	}
	e.cell = 0
	if e.current.network != nil {
		e.current.network.endCell()
	}
	for _, s := range e.former {
		s.network.endCell()
	}
	if !e.fade.running() {
		e.former = slices.DeleteFunc(e.former, func(s *space) bool { return !s.ringing() })
	}
}
