package streamers

import "github.com/guitar/guitar/internal/kernel"

// A fader is a gain that moves in straight lines.
type fader struct {
	goal, step float32
	left       int64 // frames until the goal
}

func (f *fader) move(goal float64, frames int64) {
	now := f.goal - f.step*float32(f.left)
	*f = fader{goal: float32(goal)}
	if frames > 0 && now != f.goal {
		f.step, f.left = (f.goal-now)/float32(frames), frames
	}
}

// mix adds src to dst at the fader's gain.
func (f *fader) mix(dst, src []float32) {
	moving := int(min(f.left, int64(len(src))))
	for i, x := range src[:moving] {
		f.left--
		dst[i] += (f.goal - f.step*float32(f.left)) * x
	}
	if f.goal != 0 {
		kernel.Mix(dst[moving:], src[moving:], f.goal)
	}
}
