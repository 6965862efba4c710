package streamtest

import (
	"math"
	"math/rand/v2"

	"github.com/gopxl/beep/v2"
)

// Frames returns a streamer that plays the given frames and drains.
func Frames(frames ...[2]float64) beep.Streamer {
	return beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		if len(frames) == 0 {
			return 0, false
		}
		n := copy(samples, frames)
		frames = frames[n:]
		return n, true
	})
}

// Noise returns endless stereo noise, uniform in [-0.5, 0.5).
func Noise(seed uint64) beep.Streamer {
	random := rand.New(rand.NewPCG(seed, 0))
	return beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		for i := range samples {
			samples[i] = [2]float64{random.Float64() - 0.5, random.Float64() - 0.5}
		}
		return len(samples), true
	})
}

// Collect returns the next frames of s, or fewer if it drains.
func Collect(s beep.Streamer, frames int) [][2]float64 {
	out := make([][2]float64, frames)
	n, _ := s.Stream(out)
	return out[:n]
}

// Channel returns one channel of frames: 0 is the left, and 1 the right.
func Channel(frames [][2]float64, channel int) []float64 {
	out := make([]float64, len(frames))
	for i, frame := range frames {
		out[i] = frame[channel]
	}
	return out
}

// Peak returns the largest magnitude in frames, or NaN if there is a NaN.
func Peak(frames [][2]float64) float64 {
	peak := 0.0
	for _, frame := range frames {
		peak = max(peak, math.Abs(frame[0]), math.Abs(frame[1]))
	}
	return peak
}
