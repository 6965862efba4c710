package karplus

import (
	"math"
	"math/cmplx"
)

// maxTaps bounds a loop filter. Most have 8; low or muffled strings at high rates
// need more.
const maxTaps = 96

// A loopSpec is what one trip round a string should do. Times are in samples.
type loopSpec struct {
	period   float64 // of the fundamental
	decay    float64 // the fundamental's loss, in nepers a sample
	treble   float64 // a partial at ω radians a sample loses treble·ω² more than DC does
	inverted bool    // the trip takes half a period, and flips the sign
}

// length returns the time of one trip.
func (s loopSpec) length() float64 {
	if s.inverted {
		return s.period / 2
	}
	return s.period
}

// A loopFilter is a string's whole delay, fractional delay and loss in one FIR:
//
//	y[n] = Σ taps[k]·y[n-lag+k]
//
// The usual allpass and one-pole filters are cheaper by the sample, but they
// recurse on the last sample. This recurses only on the last period, so it can be
// computed a vector at a time, and it has no state to disturb when the pitch moves.
type loopFilter struct {
	lag   int // of the first tap
	count int
	decay float64 // as achieved, which is more than was asked if that was unstable
	store [maxTaps]float32
}

func (f *loopFilter) taps() []float32 { return f.store[:f.count] }

// design puts a pole of the loop exactly on the fundamental, at exp(-decay + jω).
//
// It takes a low-pass filter with the wanted treble loss, and moves the filter's
// centre until its phase at the pole is that of one trip. Then it scales the taps
// so that their gain there is 1. Pitch and decay time therefore allow for whatever
// the filter does to the fundamental, and don't depend on brightness.
func (f *loopFilter) design(spec loopSpec) {
	length, omega := spec.length(), 2*math.Pi/spec.period
	decay := min(spec.decay, 3/length) // a trip loses 26 dB at most
	// A filter of this variance loses variance·ω²/2 a trip. The fundamental's share
	// of that must leave some loss for DC, or the loop would grow.
	variance := 2 * length * min(spec.treble, 0.8*decay/(omega*omega))

	var store [maxTaps]float64
	var taps []float64
	var response complex128
	s := complex(decay, -omega)
	step := cmplx.Exp(s)
	centre := length
	for range 4 {
		taps = lowPass(&store, centre, variance)
		f.lag = int(centre) + len(taps)/2
		response = 0
		for _, tap := range taps {
			response = response*step + complex(tap, 0)
		}
		response *= cmplx.Exp(s * complex(float64(f.lag-len(taps)+1)-length, 0))
		shift := cmplx.Phase(response) / omega
		if math.Abs(shift) < 1e-6*length { // 0.002 cent
			break
		}
		centre = clamp(centre+shift, max(1, length-1), length+1)
	}

	// The low-pass filter's gain is 1 at DC and no more elsewhere, so a gain under 1
	// makes the loop stable.
	gain := min(math.Exp(-decay*length)/cmplx.Abs(response), math.Exp(-0.05*decay*length))
	f.decay = -math.Log(gain*cmplx.Abs(response)) / length
	if spec.inverted {
		gain = -gain
	}
	f.count = len(taps)
	for k, tap := range taps {
		f.store[k] = float32(gain * tap)
	}
}

// lowPass returns an even number of taps that sum to 1, with the given mean delay
// and variance. The first tap has the delay int(centre) + len/2, and the last at
// least 1.
func lowPass(store *[maxTaps]float64, centre, variance float64) []float64 {
	whole, fraction := math.Modf(centre)
	room := min(int(whole), maxTaps/2) // for the taps on each side
	switch {
	case room < 4:
		return lagrange(store[:2*room], fraction)
	case variance < 0.5:
		// A bell this narrow falls between the samples: interpolate, then smooth
		// with the three taps a, 1-2a, a.
		var six [6]float64
		taps, a := store[:8], variance/2
		clear(taps)
		for k, tap := range lagrange(six[:], fraction) {
			taps[k] += a * tap
			taps[k+1] += (1 - 2*a) * tap
			taps[k+2] += a * tap
		}
		return taps
	default:
		const reach = 3.2 // standard deviations that the taps cover on each side
		deviation := min(math.Sqrt(variance), float64(room)/reach)
		half := min(int(math.Ceil(reach*deviation)), room)
		if deviation < 1.5 { // eight taps are much the fastest, and cut off little
			half = 4
		}
		return bell(store[:2*half], fraction, deviation)
	}
}

// lagrange fills taps with the polynomial interpolator for a point that lies
// fraction before tap len/2. Between the two middle taps, it amplifies nothing.
func lagrange(taps []float64, fraction float64) []float64 {
	at := float64(len(taps)/2) - fraction
	for k := range taps {
		above, below := 1.0, 1.0
		for j := range taps {
			if j != k {
				above *= at - float64(j)
				below *= float64(k - j)
			}
		}
		taps[k] = above / below
	}
	return taps
}

// bell fills taps with a Gaussian that peaks fraction before tap len/2. Its loss
// grows with the square of frequency, as a real string's does.
func bell(taps []float64, fraction, deviation float64) []float64 {
	// Neighbours differ by a ratio that itself changes by a constant ratio.
	c := 1 / (deviation * deviation)
	ratio, change := math.Exp(c*(float64(len(taps)/2)-fraction-0.5)), math.Exp(-c)
	tap, sum := 1.0, 0.0
	for k := range taps {
		taps[k] = tap
		sum += tap
		tap *= ratio
		ratio *= change
	}
	for k := range taps {
		taps[k] /= sum
	}
	return taps
}
