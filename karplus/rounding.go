package karplus

import (
	"fmt"
	"math"
)

// A Rounding turns a period into the whole number of samples, N, that the
// textbook forms need. It is why they are out of tune.
type Rounding uint8

// The three roundings that courses teach.
const (
	Nearest Rounding = iota
	Up
	Truncate
)

// Length returns N for a pitch: rate/hz, rounded.
func (r Rounding) Length(rate int, hz float64) (int, error) {
	if err := checkPitch(rate, hz); err != nil {
		return 0, err
	}
	if err := r.validate(); err != nil {
		return 0, err
	}
	return r.round(float64(rate) / hz), nil
}

func (r Rounding) validate() error {
	if r > Truncate {
		return fmt.Errorf("unknown rounding %d: use Nearest, Up or Truncate", r)
	}
	return nil
}

func (r Rounding) round(period float64) int {
	switch r {
	case Up:
		return int(math.Ceil(period))
	case Truncate:
		return int(period)
	default:
		return int(math.Round(period))
	}
}
