package reverb

import (
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/kernel"
	"github.com/guitar/guitar/ringbuf"
)

// An Allpass is Schroeder's allpass filter, on each channel of its source:
//
//	y[n] = -gain × x[n] + x[n-d] + gain × y[n-d]
//
// It spreads a click into echoes d frames apart, and yet passes every steady
// frequency at the level that it had.
type Allpass struct{ effect effect }

// NewAllpass returns an allpass filter on source. The delay, up to 5 s, is
// rounded to whole frames. The gain is between -1 and 1, and 0.7 is usual.
func NewAllpass(rate beep.SampleRate, source beep.Streamer, delay time.Duration, gain float64) (*Allpass, error) {
	if err := checkFilter("allpass", rate, source, delay, gain); err != nil {
		return nil, err
	}
	one := path{allpasses: []allpass{{frames: nearestFrames(rate, delay), gain: coefficient(gain)}}}
	network, err := newNetwork(design{mid: one, side: one})
	if err != nil {
		return nil, err
	}
	return &Allpass{newEffect(source, newSpace(network, 1))}, nil
}

// Stream fills samples with the filtered source, and then with its tail.
func (a *Allpass) Stream(samples [][2]float64) (n int, ok bool) { return a.effect.stream(samples) }

// Err returns the error of the source.
func (a *Allpass) Err() error { return a.effect.source.Err() }

// allpass holds the numbers of one allpass.
type allpass struct {
	frames int
	gain   float32
}

// A chain is a set of allpasses in series, on one channel.
type chain struct {
	allpasses []allpass
	lines     []*ringbuf.Delay
}

func newChain(allpasses []allpass) (section, error) {
	c := &chain{allpasses: allpasses}
	total := 0
	for _, a := range allpasses {
		line, err := ringbuf.NewDelay(a.frames)
		if err != nil {
			return section{}, err
		}
		c.lines = append(c.lines, line)
		total += a.frames
	}
	return section{filter: c, gap: total}, nil
}

func (c *chain) apply(signal []float32) []float32 {
	for i, line := range c.lines {
		a := c.allpasses[i]
		for rest := signal; len(rest) > 0; {
			window := line.Advance(a.frames, len(rest))
			n := len(window) - a.frames
			kernel.Allpass(rest[:n], window, a.gain)
			rest = rest[n:]
		}
	}
	return signal
}

func (c *chain) reset() {
	for _, line := range c.lines {
		line.Reset()
	}
}
