package karplus

import (
	"math"
	"time"
)

// sixtyDB is a fall of 60 dB in nepers: ln 1000.
const sixtyDB = 3 * math.Ln10

// frames converts a time to the nearest number of samples, and a negative one to 0.
func frames(d time.Duration, rate float64) int64 {
	return int64(math.Round(max(d.Seconds(), 0) * rate))
}

// decayRate returns the loss in nepers a sample of a sound that falls 60 dB in t60.
func decayRate(t60 time.Duration, rate float64) float64 {
	return sixtyDB / (t60.Seconds() * rate)
}

// smoothing returns the a of the low-pass filter y += a·(x - y) with a corner at hz.
func smoothing(hz, rate float64) float64 { return 1 - math.Exp(-2*math.Pi*hz/rate) }
