package reverb

import (
	"math"
	"time"

	"github.com/gopxl/beep/v2"
)

// Gain returns the gain at which a loop of the given delay falls by 60 dB in
// the time decay: 0.001^(delay/decay). It is 0 if decay is not positive.
func Gain(delay, decay time.Duration) float64 {
	if decay <= 0 {
		return 0
	}
	return math.Pow(0.001, float64(delay)/float64(decay))
}

// Decay is the inverse of [Gain]: the time in which a loop falls by 60 dB. It
// is the longest Duration if the gain's magnitude is not under 1.
func Decay(delay time.Duration, gain float64) time.Duration {
	decay := math.Round(float64(delay) * math.Log(0.001) / math.Log(math.Abs(gain)))
	if !(math.Abs(gain) < 1 && math.Abs(decay) < math.MaxInt64) {
		return math.MaxInt64
	}
	return time.Duration(decay)
}

// coefficient rounds a gain for the kernels. Near 1, rounding could keep a loop
// ringing for ever; near 0, products would be denormal and slow.
func coefficient(gain float64) float32 {
	const least, most = 1e-9, 1 - 0x1p-20
	if math.Abs(gain) < least {
		return 0
	}
	return float32(min(max(gain, -most), most))
}

// nearestFrames rounds a delay to whole frames, and to one at least.
func nearestFrames(rate beep.SampleRate, delay time.Duration) int {
	return max(1, int(math.Round(delay.Seconds()*float64(rate))))
}

func scale(d time.Duration, factor float64) time.Duration {
	return time.Duration(math.Round(float64(d) * factor))
}
