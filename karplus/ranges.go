package karplus

import (
	"fmt"
	"math"
	"time"
)

// The sample rates that this package works at, in hertz.
const (
	MinRate = 8_000
	MaxRate = 192_000
)

// MinHz is the lowest pitch of a string, just under MIDI note 0.
const MinHz = 8

// MaxHz returns the highest pitch of a string at a sample rate: that of a
// period of three samples.
func MaxHz(rate int) float64 { return float64(rate) / 3 }

func checkRate(rate int) error {
	if rate < MinRate || rate > MaxRate {
		return fmt.Errorf("sample rate %d is out of range: use %d to %d Hz", rate, MinRate, MaxRate)
	}
	return nil
}

func checkPitch(rate int, hz float64) error {
	if err := checkRate(rate); err != nil {
		return err
	}
	if !(hz >= MinHz && hz <= MaxHz(rate)) {
		return fmt.Errorf("frequency %.6g Hz is out of range: use %d to %.0f Hz at a sample rate of %d",
			hz, MinHz, math.Floor(MaxHz(rate)), rate)
	}
	return nil
}

// within returns an error that names a value unless it lies from lo to hi.
func within[T float64 | time.Duration](name string, value, lo, hi T) error {
	if !(value >= lo && value <= hi) {
		return fmt.Errorf("%s %v is out of range: use %v to %v", name, value, lo, hi)
	}
	return nil
}

// clamp limits x to the range from lo to hi, and turns NaN into lo.
func clamp(x, lo, hi float64) float64 {
	if !(x > lo) {
		return lo
	}
	return min(x, hi)
}
