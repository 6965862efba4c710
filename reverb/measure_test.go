package reverb_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/gopxl/beep/v2"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/guitar/guitar/internal/streamtest"
	"github.com/guitar/guitar/reverb"
)

const rate = beep.SampleRate(44100)

// must fails on an error from a constructor whose arguments are known good.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func click() beep.Streamer { return streamtest.Frames([2]float64{1, 1}) }

// burst is a tenth of a second of stereo noise.
func burst() beep.Streamer { return beep.Take(4410, streamtest.Noise(1)) }

func allWet(room reverb.Room) reverb.Room {
	room.Wet = 1
	return room
}

// drain returns all of a streamer's sound, which must end.
func drain(t *testing.T, s beep.Streamer) (frames [][2]float64) {
	t.Helper()
	for len(frames) < 1<<22 {
		block := streamtest.Collect(s, 1<<14)
		if len(block) == 0 {
			return frames
		}
		frames = append(frames, block...)
	}
	t.Fatal("the tail does not end")
	return nil
}

// distance is the largest difference of two sounds that end in silence.
func distance(a, b [][2]float64) float64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	worst := streamtest.Peak(a[len(b):])
	for i := range b {
		worst = max(worst, math.Abs(a[i][0]-b[i][0]), math.Abs(a[i][1]-b[i][1]))
	}
	return worst
}

func decibels(power float64) float64 { return 10 * math.Log10(power) }

func energy(x []float64) float64 { return floats.Dot(x, x) }

// octave filters x to the octave about hz, with four band-pass biquads.
func octave(x []float64, rate beep.SampleRate, hz float64) []float64 {
	sin, cos := math.Sincos(2 * math.Pi * hz / float64(rate))
	alpha := sin / (2 * 0.9)
	y := append([]float64(nil), x...)
	for range 4 {
		var x1, x2, y1, y2 float64
		for i, x0 := range y {
			y[i] = (alpha*(x0-x2) + 2*cos*y1 - (1-alpha)*y2) / (1 + alpha)
			x1, x2, y1, y2 = x0, x1, y[i], y1
		}
	}
	return y
}

// decaySeconds is T30: the slope of the energy still to come, from -5 to -35 dB.
func decaySeconds(x []float64, rate beep.SampleRate) float64 {
	var times, levels []float64
	total := energy(x)
	for i, left := 0, total; left > total*math.Pow(10, -3.5); i++ {
		if level := decibels(left / total); level < -5 {
			times, levels = append(times, float64(i)/float64(rate)), append(levels, level)
		}
		left -= x[i] * x[i]
	}
	_, slope := stat.LinearRegression(times, levels, nil, false)
	return -60 / slope
}

func midDecaySeconds(x []float64, rate beep.SampleRate) float64 {
	return (decaySeconds(octave(x, rate, 500), rate) + decaySeconds(octave(x, rate, 1000), rate)) / 2
}

// denseMs is when the normalised echo density of Abel and Huang reaches 0.9:
// when nearly as many samples exceed the local RMS as in Gaussian noise.
func denseMs(x []float64, rate beep.SampleRate) float64 {
	weights := window.NewValues(window.Hann, int(rate)/50)
	floats.Scale(1/floats.Sum(weights), weights)
	for at := 0; at+len(weights) < min(len(x), int(rate)); at += int(rate) / 1000 {
		var power, outside float64
		for i, w := range weights {
			power += w * x[at+i] * x[at+i]
		}
		for i, w := range weights {
			if x[at+i]*x[at+i] > power {
				outside += w
			}
		}
		if outside >= 0.9*math.Erfc(1/math.Sqrt2) {
			return 1000 * float64(at+len(weights)/2) / float64(rate)
		}
	}
	return math.Inf(1)
}

// ringingDB is the spread of the late tail's spectrum about its trend, from 200
// Hz to 4 kHz. Noise gives 5.6 dB, and separate resonances more.
func ringingDB(x []float64, rate beep.SampleRate, decay float64) float64 {
	frames := decay * float64(rate)
	tail := append([]float64(nil), x[int(0.15*frames):int(0.75*frames)]...)
	for i := range tail {
		tail[i] *= math.Pow(1000, float64(i)/frames)
	}
	levels := magnitudes(window.Hann(tail))
	for i, m := range levels {
		levels[i] = decibels(m * m)
	}
	var spread []float64
	bins := 200 * 2 * len(levels) / int(rate) // in 200 Hz
	for at := bins; at < 20*bins; at += bins {
		spread = append(spread, stat.Variance(levels[at:at+bins], nil))
	}
	return math.Sqrt(stat.Mean(spread, nil))
}

// magnitudes is the spectrum of x, padded to a power of two.
func magnitudes(x []float64) []float64 {
	padded := make([]float64, 1<<int(math.Ceil(math.Log2(float64(len(x))))))
	copy(padded, x)
	var out []float64
	for _, c := range fourier.NewFFT(len(padded)).Coefficients(nil, padded) {
		out = append(out, cmplx.Abs(c))
	}
	return out
}
