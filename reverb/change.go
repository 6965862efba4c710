package reverb

import (
	"slices"

	"github.com/guitar/guitar/internal/kernel"
)

// maxFormer is how many rooms can ring on after they were left. With one more,
// the oldest is faded out.
const maxFormer = 7

// change starts to fade the source out of the current room and into the next.
// No other fade may be running.
func (e *effect) change(next *space, frames int) {
	e.fade = fade{frames: frames}
	e.dry.to = next.dry
	last := e.current
	e.current = next
	if last.network != nil && next.network != nil && last.network.design.equal(next.network.design) {
		// Only the mix changes, so the sound stays where it is.
		next.network, next.wet.from = last.network, last.wet.to
		return
	}
	next.send.from = 0
	if last.network != nil {
		last.send.to = 0
		e.former = append(e.former, last)
	}
	if len(e.former) > maxFormer {
		e.former[0].wet.to = 0
	}
}

// endChange leaves every level where the fade took it.
func (e *effect) endChange() {
	if len(e.former) > maxFormer {
		e.former = slices.Delete(e.former, 0, 1)
	}
	for _, s := range e.former {
		s.send = steady(0)
	}
	e.dry = steady(e.dry.to)
	e.current.send, e.current.wet = steady(1), steady(e.current.wet.to)
}

// processChange is process for a fade, or for more rooms than one.
func (e *effect) processChange(frames [][2]float64, mid, side signal) {
	dry := e.dry.to
	if e.dry.from != dry {
		dry = 1
		for i := range frames {
			gain := e.fade.gain(e.dry, i)
			frames[i][0] *= gain
			frames[i][1] *= gain
		}
	}
	for _, s := range e.former {
		e.add(s, frames, mid, side, dry)
		dry = 1
	}
	if e.current.network != nil {
		e.add(e.current, frames, mid, side, dry)
	}
}

// add scales frames by dry, and adds the sound of one room.
func (e *effect) add(s *space, frames [][2]float64, mid, side signal, dry float64) {
	sendMid, sendSide := e.sendMid[:len(frames)], e.sendSide[:len(frames)]
	e.fade.apply(sendMid, mid.samples, s.send)
	e.fade.apply(sendSide, side.samples, s.send)
	open := s.send != steady(0)
	midOut, sideOut := s.network.run(signal{sendMid, open && mid.live}, signal{sendSide, open && side.live})
	wet := s.wet.to
	if s.wet.from != wet {
		// The side goes first, as both outputs may be the one buffer sendMid.
		e.fade.apply(sendSide, sideOut, s.wet)
		e.fade.apply(sendMid, midOut, s.wet)
		midOut, sideOut, wet = sendMid, sendSide, 1
	}
	kernel.Blend(frames, midOut, sideOut, dry, wet)
}
