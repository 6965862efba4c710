package reverb

import (
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/kernel"
	"github.com/guitar/guitar/ringbuf"
)

// A Comb is Schroeder's feedback comb filter, on each channel of its source:
//
//	y[n] = x[n-d] + gain × y[n-d]
//
// A click comes out as echoes d frames apart, of heights 1, gain, gain² and so
// on, with no direct sound.
type Comb struct{ effect effect }

// NewComb returns a comb filter on source. The delay, up to 5 s, is rounded to
// whole frames. The gain is between -1 and 1; [Gain] finds it from a decay time.
func NewComb(rate beep.SampleRate, source beep.Streamer, delay time.Duration, gain float64) (*Comb, error) {
	if err := checkFilter("comb", rate, source, delay, gain); err != nil {
		return nil, err
	}
	one := path{combs: []comb{{frames: nearestFrames(rate, delay), gain: coefficient(gain), level: 1}}}
	network, err := newNetwork(design{mid: one, side: one})
	if err != nil {
		return nil, err
	}
	return &Comb{newEffect(source, newSpace(network, 1))}, nil
}

// Stream fills samples with the filtered source, and then with its tail.
func (c *Comb) Stream(samples [][2]float64) (n int, ok bool) { return c.effect.stream(samples) }

// Err returns the error of the source.
func (c *Comb) Err() error { return c.effect.source.Err() }

// comb holds the numbers of one comb.
type comb struct {
	frames      int
	gain, level float32 // round the loop, and to the output
	damping     float32 // outer taps of the loop's low-pass filter
	stride      int     // frames between those taps, or 0 for no filter
}

// A bank is a set of combs in parallel, on one channel.
type bank struct {
	combs []comb
	lines []*ringbuf.Loop
	sum   []float32
}

func newBank(combs []comb) (section, error) {
	b := &bank{combs: combs, sum: make([]float32, cellFrames)}
	longest := 0
	for _, c := range combs {
		// The filter's middle tap is at the comb's delay.
		line, err := ringbuf.NewLoop(c.frames+c.stride, 2*c.stride)
		if err != nil {
			return section{}, err
		}
		b.lines = append(b.lines, line)
		longest = max(longest, c.frames+c.stride)
	}
	return section{filter: b, gap: longest}, nil
}

func (b *bank) apply(signal []float32) []float32 {
	sum := b.sum[:len(signal)]
	clear(sum)
	for i, line := range b.lines {
		c := &b.combs[i]
		for at := 0; at < len(signal); {
			window := line.Advance(len(signal) - at)
			end := at + len(window) - 2*c.stride
			if c.stride == 0 {
				kernel.Comb(sum[at:end], signal[at:end], window, c.gain, c.level)
			} else {
				kernel.DampedComb(sum[at:end], signal[at:end], window, c.stride, c.gain, c.level, c.damping)
			}
			at = end
		}
	}
	return sum
}

func (b *bank) reset() {
	for _, line := range b.lines {
		line.Reset()
	}
}
