package reverb

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/gopxl/beep/v2"
)

// These limits bound the memory and the time that a room can take.
const (
	minRate, maxRate   = 1000, 768000
	minDecay, maxDecay = time.Millisecond, 2 * time.Minute
	minSize, maxSize   = 0.1, 4.0
	maxDamping         = 0.9
	maxFilters         = 64               // combs in a room, and allpasses
	maxDelay           = 5 * time.Second  // of one filter
	maxTotalDelay      = 20 * time.Second // of a room's filters, at its size
)

func checkSource(rate beep.SampleRate, source beep.Streamer) error {
	if rate < minRate || rate > maxRate {
		return fmt.Errorf("sample rate %d Hz is out of range: use %d to %d", rate, minRate, maxRate)
	}
	if source == nil {
		return errors.New("the source is nil: pass the streamer to be heard")
	}
	return nil
}

func checkDelay(filter string, delay time.Duration) error {
	if delay <= 0 || delay > maxDelay {
		return fmt.Errorf("%s delay %v is out of range: use more than 0, up to %v", filter, delay, maxDelay)
	}
	return nil
}

func checkGain(filter string, gain float64) error {
	if !(math.Abs(gain) < 1) {
		return fmt.Errorf("%s gain %g would never die away: use more than -1 and less than 1", filter, gain)
	}
	return nil
}

// checkFilter checks the arguments of a filter that stands alone.
func checkFilter(filter string, rate beep.SampleRate, source beep.Streamer, delay time.Duration, gain float64) error {
	if err := checkSource(rate, source); err != nil {
		return err
	}
	if err := checkDelay(filter, delay); err != nil {
		return err
	}
	if delay.Seconds()*float64(rate) < 0.5 {
		return fmt.Errorf("%s delay %v is under one frame at %d Hz: use %v or more", filter, delay, rate, rate.D(1))
	}
	return checkGain(filter, gain)
}
