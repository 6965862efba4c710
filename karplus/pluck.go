package karplus

import (
	"math"
	"math/cmplx"
)

// A pluckShape is the wave that a pluck leaves on a string, as the bridge feels it.
//
// A string pulled into a triangle and let go pushes on the bridge with a pulse
// wave: a sawtooth, less its echo from the far side of the pick. Partial k then
// has the amplitude sin(π·k·position)/k. The width and give of the pick round the
// pulse's edges, which is a low-pass filter.
type pluckShape struct {
	position float64 // the share of the string between bridge and pick
	lead     float64 // samples before the first edge
	smooth   float64 // the a of each of two low-pass filters y += a·(x - y)
}

// echo is the strength of that second sawtooth. A real pick has width and a real
// string is stiff, so no partial is ever cancelled completely.
const echo = 0.8

// partial returns the amplitude of partial k of the wave with a given period.
func (p pluckShape) partial(k int, period float64) float64 {
	turn := 2 * math.Pi * float64(k)
	comb := cmplx.Abs(1 - cmplx.Rect(echo, turn*p.position))
	keep := 1 - p.smooth
	lowPass := p.smooth * p.smooth / (1 - 2*keep*math.Cos(turn/period) + keep*keep)
	return 2 / turn * comb * lowPass
}

// pluck replaces what is on the loop with the wave, as if it had been going round.
func (l *loop) pluck(shape pluckShape, gain float64) {
	l.line.Reset()
	window, past := l.advance(0)
	wave := window[past-l.filter.lag:]
	shape.draw(wave, l.spec, gain)
	l.filter.settle(wave, l.spec.length())
}

// draw fills wave with the samples that lead up to the moment of the pluck.
func (p pluckShape) draw(wave []float32, spec loopSpec, gain float64) {
	step := 1 / spec.period
	pulse := func(phase float64) float64 {
		return sawtooth(phase, step) - echo*sawtooth(phase+1-p.position, step)
	}
	warmUp := int(10 / p.smooth) // for the filters to forget that they began at 0
	phase := -(float64(len(wave)+warmUp) + p.lead) * step
	phase -= math.Floor(phase)
	var once, twice float64
	for i := -warmUp; i < len(wave); i++ {
		x := pulse(phase)
		if spec.inverted { // such a loop holds only the odd partials
			x = (x - pulse(phase+0.5)) / 2
		}
		once += p.smooth * (x - once)
		twice += p.smooth * (once - twice)
		if i >= 0 {
			wave[i] = float32(gain * twice)
		}
		if phase += step; phase >= 1 {
			phase--
		}
	}
}

// sawtooth falls from 0.5 to -0.5 in each turn of phase, which is not negative. Its
// rise takes one step, so that an edge between two samples keeps its place.
func sawtooth(phase, step float64) float64 {
	phase -= float64(int(phase))
	if phase < step {
		return (phase/step - 0.5) * (1 - step)
	}
	return 0.5 + step/2 - phase
}

// settle fits a periodic wave of f.lag samples to the loop: it takes out what would
// live on as DC, and makes the wave decay along its length, so that it meets its
// own next trip with no step.
func (f *loopFilter) settle(wave []float32, length float64) {
	var gain float64
	for _, tap := range f.taps() {
		gain += float64(tap)
	}
	// The loop conserves the sum of its samples, each weighted by the taps that
	// have yet to read it. An inverted loop has no DC.
	var mean float64
	if gain > 0 {
		var weight, sum, total float64
		for i, x := range wave {
			if i < f.count {
				weight += float64(f.store[i])
			}
			sum += weight * float64(x)
			total += weight
		}
		mean = sum / total
	}
	growth, scale := math.Pow(math.Abs(gain), -1/length), 1.0
	for i := len(wave) - 1; i >= 0; i-- {
		scale *= growth
		wave[i] = float32((float64(wave[i]) - mean) * scale)
	}
}
