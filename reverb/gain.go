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

// Decay returns the time for which allpasses in series ring. For one stage it
// is the inverse of [Gain]. Several ring a little longer than their slowest, and
// the cube root of the sum of cubes is a fair estimate. A [Room] with no combs
// and this Decay has its gains as they are given.
//
// Decay is 0 if a gain is not between -1 and 1.
func Decay(allpasses ...Stage) time.Duration {
	cubes := 0.0
	for _, stage := range allpasses {
		if checkGain("allpass", stage.Gain) != nil {
			return 0
		}
		laps := math.Log(0.001) / math.Log(math.Abs(stage.Gain))
		cubes += math.Pow(laps*float64(max(stage.Delay, 0)), 3)
	}
	return time.Duration(math.Round(min(math.Cbrt(cubes), math.MaxInt64/2)))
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
