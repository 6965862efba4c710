package karplus

import (
	"cmp"
	"fmt"
	"math"
	"time"
)

// A Body is the resonances through which an instrument's strings are heard, up to
// 64. An empty body lets them through unchanged.
type Body []Mode

// A Mode is one resonance of a [Body]. A mode that dies within a few cycles stands
// for a crowd of modes that overlap.
type Mode struct {
	// Hz is the frequency, from 20 to 20,000.
	Hz float64
	// Decay is the T60, from 50 µs to 2 s.
	Decay time.Duration
	// Gain is the response at Hz, from -100 to 100. Its sign is the direction in
	// which the mode moves the air, and decides whether neighbours cancel.
	Gain float64
}

func (b Body) validate() error {
	if len(b) > 64 {
		return fmt.Errorf("a body of %d modes is too large: use up to 64", len(b))
	}
	for _, m := range b {
		if err := cmp.Or(
			within("mode frequency", m.Hz, 20, 20_000),
			within("mode decay", m.Decay, 50*time.Microsecond, 2*time.Second),
			within("mode gain", m.Gain, -100, 100),
		); err != nil {
			return err
		}
	}
	return nil
}

// A mode is a band-pass filter:
//
//	y[n] = b·(x[n] - x[n-2]) + a1·y[n-1] + a2·y[n-2]
type mode struct{ b, a1, a2 float64 }

// modes returns the filters of those modes that fit under half the rate.
func (b Body) modes(rate float64) []mode {
	var modes []mode
	for _, m := range b {
		if m.Hz < 0.45*rate {
			sin, cos := math.Sincos(2 * math.Pi * m.Hz / rate)
			q := math.Pi * m.Hz * m.Decay.Seconds() / sixtyDB
			alpha := sin / (2 * q)
			modes = append(modes, mode{m.Gain * alpha / (1 + alpha), 2 * cos / (1 + alpha), (alpha - 1) / (1 + alpha)})
		}
	}
	return modes
}

// heardPartials is how many partials count towards a note's loudness.
const heardPartials = 12

// A bodyResponse holds a body's power gain at each partial of the latest pitch.
type bodyResponse struct {
	modes  []mode
	period float64
	power  [heardPartials]float64
}

func (r *bodyResponse) at(period float64) *[heardPartials]float64 {
	if period != r.period {
		r.period = period
		for k := range r.power {
			r.power[k] = bodyPower(r.modes, 2*math.Pi*float64(k+1)/period)
		}
	}
	return &r.power
}

// bodyPower returns the squared magnitude of the modes' sum at omega radians a sample.
func bodyPower(modes []mode, omega float64) float64 {
	if len(modes) == 0 {
		return 1
	}
	sin, cos := math.Sincos(omega)
	var sumRe, sumIm float64
	for _, m := range modes {
		// The transfer function with z multiplied through: 2j·b·sin ω / (re + j·im).
		re, im := (1-m.a2)*cos-m.a1, (1+m.a2)*sin
		scale := 2 * sin * m.b / (re*re + im*im)
		sumRe, sumIm = sumRe+scale*im, sumIm+scale*re
	}
	return sumRe*sumRe + sumIm*sumIm
}
