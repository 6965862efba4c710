package reverb

import "math"

// A space is a network with its place in the mix.
type space struct {
	network *network // nil if the room adds nothing
	dry     float64  // level of the direct sound while this is the current room
	send    level    // into the network
	wet     level    // out of the network
}

// newSpace mixes a network with the direct sound at constant power, as the two
// are about equally loud and uncorrelated.
func newSpace(n *network, wet float64) *space {
	return &space{
		network: n,
		dry:     math.Sin((1 - wet) * math.Pi / 2),
		send:    steady(1),
		wet:     steady(math.Sin(wet * math.Pi / 2)),
	}
}

func (s *space) ringing() bool { return s.network != nil && s.network.awake() }

// A level is a gain that moves from one value to another during a fade.
type level struct{ from, to float64 }

func steady(gain float64) level { return level{gain, gain} }

// A fade is the progress of a change of room. Its zero value is finished.
type fade struct{ done, frames int }

func (f fade) running() bool { return f.done < f.frames }

// gain returns a level's value i frames from now, on a curve with no corners.
func (f fade) gain(l level, i int) float64 {
	t := float64(f.done+i) / float64(f.frames)
	return l.from + (l.to-l.from)*t*t*(3-2*t)
}

// apply sets dst to src times a level.
func (f fade) apply(dst, src []float32, l level) {
	switch l {
	case steady(0):
		clear(dst)
	case steady(1):
		copy(dst, src)
	default:
		for i, x := range src {
			dst[i] = x * float32(f.gain(l, i))
		}
	}
}
