package karplus

import (
	"cmp"
	"errors"
	"fmt"
	"time"
)

// maxFilterLength is ten minutes at the highest rate, or 900 MB.
const maxFilterLength = 600 * MaxRate

// FilterOptions choose among the filter forms that courses teach. The zero value
// is the most usual.
type FilterOptions struct {
	Rounding Rounding
	// Amplitude scales the burst, up to 1e6. If it is 0, it is 1.
	Amplitude float64
}

// FilterForm returns a note of the textbook string in its filter form, often
// called kastro: [FilterFormFrom] on a burst of rate/hz samples, rounded, of
// noise that is uniform in [-0.5, 0.5). The note may last up to ten minutes.
func FilterForm(rate int, hz float64, length time.Duration, options FilterOptions, seed uint64) ([]float64, error) {
	n, err := options.Rounding.Length(rate, hz)
	err = cmp.Or(err, within("amplitude", options.Amplitude, 0, 1e6), within("length", length, 1, 10*time.Minute))
	if err != nil {
		return nil, err
	}
	random, burst := newNoise(seed), make([]float64, n)
	for i := range burst {
		burst[i] = cmp.Or(options.Amplitude, 1) * random.next()
	}
	return FilterFormFrom(burst, max(1, int(frames(length, float64(rate)))))
}

// FilterFormFrom returns the first length samples of
//
//	y[n] = x[n] + (y[n-N] + y[n-N-1]) / 2
//
// where x is the burst and N is its length. The loop is N + 0.5 samples long, so
// the pitch is rate / (N + 0.5).
func FilterFormFrom(burst []float64, length int) ([]float64, error) {
	if len(burst) == 0 {
		return nil, errors.New("the burst is empty: give at least one sample")
	}
	if length < 1 || length > maxFilterLength {
		return nil, fmt.Errorf("length %d is out of range: use 1 to %d samples", length, maxFilterLength)
	}
	if err := checkSamples(burst); err != nil {
		return nil, err
	}
	y := make([]float64, length)
	older := 0.0 // y[n-N-1]
	for n := copy(y, burst); n < length; n++ {
		old := y[n-len(burst)]
		y[n] = (old + older) / 2
		older = old
	}
	return y, nil
}
