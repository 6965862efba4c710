package karplus

import (
	"github.com/guitar/guitar/internal/kernel"
	"github.com/guitar/guitar/ringbuf"
)

// A loop is one vibration of a string: a delay line fed back through a filter.
type loop struct {
	line   ringbuf.Delay
	env    envelope
	spec   loopSpec
	filter loopFilter
	former loopFilter // the filter that is fading out during a change
}

func newLoop(longestPeriod float64) (loop, error) {
	line, err := ringbuf.NewDelay(memory(longestPeriod))
	if err != nil {
		return loop{}, err
	}
	return loop{line: *line}, nil
}

// memory returns how many past samples a loop keeps. They suffice for any filter
// of about that length, so that the string can be muffled or bent at any moment.
func memory(length float64) int { return int(length) + min(int(length), maxTaps/2) + 4 }

// change gives the loop a new filter. A ringing loop must then crossfade to it.
func (l *loop) change(spec loopSpec) {
	l.former = l.filter
	if spec != l.spec {
		l.spec = spec
		l.filter.design(spec)
		l.env.set(l.env.level(), l.filter.decay)
	}
}

// advance returns the line's past and room for up to n new samples after it.
func (l *loop) advance(n int) (window []float32, past int) {
	past = memory(l.spec.length())
	return l.line.Advance(past, n), past
}

// run adds the next samples to dst.
func (l *loop) run(dst []float32) {
	for len(dst) > 0 {
		window, past := l.advance(len(dst))
		kernel.Recirculate(dst, window[past-l.filter.lag:], l.filter.lag, l.filter.taps())
		dst = dst[len(window)-past:]
	}
}

// benchSize holds a block of 512 samples after the past of a string down to about E2.
const benchSize = 512 + 640

// runOn is run with a bench to work on, which many loops share. Only the past goes back
// to the line, so the loop takes a third as much of the cache.
func (l *loop) runOn(bench, dst []float32) {
	kept, past := l.advance(0)
	if past+len(dst) > len(bench) || past > 2*len(dst) {
		l.run(dst)
		return
	}
	window := bench[:past+len(dst)]
	copy(window, kept)
	kernel.Recirculate(dst, window[past-l.filter.lag:], l.filter.lag, l.filter.taps())
	copy(kept, window[len(dst):])
}

// crossfade is run for a change of filter that lasts total samples, of which done
// are past. A sudden change would leave a step in the wave, to go round and click.
func (l *loop) crossfade(dst []float32, done, total int) {
	var scratch [64]float32
	from, to := &l.former, &l.filter
	// Both filters may read only what has been written.
	most := min(len(scratch), from.lag-from.count+1, to.lag-to.count+1)
	step := 1 / float32(total)
	for len(dst) > 0 {
		window, past := l.advance(min(len(dst), most))
		fresh := window[past:]
		old := scratch[:len(fresh)]
		kernel.FIR(old, window[past-from.lag:past], from.taps())
		kernel.FIR(fresh, window[past-to.lag:past], to.taps())
		for i, a := range old {
			done++
			fresh[i] = a + float32(done)*step*(fresh[i]-a)
		}
		kernel.Mix(dst, fresh, 1)
		dst = dst[len(fresh):]
	}
}

// reach returns the past samples that the filter has yet to finish with.
func (l *loop) reach() []float32 {
	window, past := l.advance(0)
	return window[past-l.filter.lag:]
}

// clear silences the loop, and returns its reach.
func (l *loop) clear() []float32 {
	l.line.Reset()
	return l.reach()
}

// latest returns the samples of the last trip, oldest first.
func (l *loop) latest() []float32 {
	window, past := l.advance(0)
	return window[past-int(l.spec.length()):]
}
