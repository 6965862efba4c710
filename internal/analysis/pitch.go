package analysis

import (
	"math"
	"slices"
)

const (
	// A note has at least this share of its power in spectral peaks, and they
	// fit one harmonic series at least this well.
	minPeakShare, minFit = 0.5, 0.6
	// lowerMargin is by how much a lower fundamental must fit better to be
	// chosen, since any fraction of the true one fits as well.
	lowerMargin = 0.07
	// agreement is how near a partial must be to the median, in cents, to speak
	// for the note. A guitar's body can pull one by 20.
	agreement = 5
	// together is how far apart the partials of one note may enter, in seconds.
	together = 0.08
)

// A harmonic is a partial of a note, and its place in the series.
type harmonic struct {
	partial
	number float64
}

func (h harmonic) implied() float64 { return h.Hz / h.number }

// findPitch returns the pitch of x and the decay of its lowest partial, or 0 if
// x is not one note.
func findPitch(x []float64, rate float64) (hz float64, lowest Decay) {
	peaks, share := findPeaks(audible(x, rate), rate)
	if len(peaks) == 0 || share < minPeakShare {
		return 0, Decay{}
	}
	rough, fit := fundamental(peaks)
	if fit < minFit {
		return 0, Decay{}
	}
	var harmonics []harmonic
	for _, p := range firstHarmonics(peaks, rough) {
		if measured, ok := measurePartial(x, rate, p.hz, rough); ok {
			harmonics = append(harmonics, harmonic{measured, math.Round(p.hz / rough)})
		}
	}
	if len(harmonics) == 0 || !enterTogether(harmonics) {
		return 0, Decay{}
	}
	return consensus(harmonics), harmonics[0].Decay
}

// fundamental returns the highest frequency of which the peaks are harmonics,
// and how well they fit, up to 1. The strongest peak is one of them.
//
// The fit is an autocorrelation with amplitudes for weights, where the usual
// one has powers: so weak odd partials still tell against the octave above.
func fundamental(peaks []peak) (hz, fit float64) {
	var candidates, fits []float64
	for n := 1.0; peaks[0].hz/n >= lowestHz || n == 1; n++ {
		hz, fit = 0, math.Inf(-1)
		for cents := -24.0; cents <= 24; cents += 3 { // the strongest may be pulled
			try := peaks[0].hz / n * math.Exp2(cents/1200)
			var sum, total float64
			for _, p := range peaks {
				total += p.amplitude
				if p.hz > try/2 {
					sum += p.amplitude * math.Cos(2*math.Pi*p.hz/try)
				}
			}
			if sum/total > fit {
				hz, fit = try, sum/total
			}
		}
		candidates, fits = append(candidates, hz), append(fits, fit)
	}
	best := slices.Max(fits)
	i := slices.IndexFunc(fits, func(fit float64) bool { return fit >= best-lowerMargin })
	return candidates[i], fits[i]
}

// firstHarmonics returns the peaks of the first four harmonics, counting from
// the lowest that there is. It returns none if the series starts high and has
// gaps, as the notes of a chord do over their common divisor.
func firstHarmonics(peaks []peak, hz float64) []peak {
	const highestStart, wanted = 8, 4
	var found []peak
	start := 0
	for n := 1; start == 0 && n <= highestStart || start > 0 && n < start+wanted; n++ {
		i := slices.IndexFunc(peaks, func(p peak) bool { return math.Abs(Cents(p.hz, float64(n)*hz)) < 35 })
		if i < 0 {
			continue
		}
		if found = append(found, peaks[i]); start == 0 {
			start = n
		}
	}
	if start > 3 && len(found) < wanted {
		return nil
	}
	return found
}

// enterTogether tells one note from several in turn that share a series.
func enterTogether(harmonics []harmonic) bool {
	top, first, last := math.Inf(-1), math.Inf(1), 0.0
	for _, h := range harmonics {
		top = max(top, h.topDB)
	}
	for _, h := range harmonics {
		if h.topDB > top-12 {
			first, last = min(first, h.entry), max(last, h.entry)
		}
	}
	return last-first <= together+8*harmonics[0].Step
}

// consensus returns the pitch that the lowest trustworthy harmonic implies: one
// that agrees with the median, and is not much noisier than the best. A stiff
// string's higher partials are sharp, so the lowest is the truest.
func consensus(harmonics []harmonic) float64 {
	var implied []float64
	leastError := math.Inf(1)
	for _, h := range harmonics {
		implied, leastError = append(implied, h.implied()), min(leastError, h.hzError/h.Hz)
	}
	slices.Sort(implied)
	median := (implied[(len(implied)-1)/2] + implied[len(implied)/2]) / 2
	const exact = 1e-6 // 0.002 cent
	for _, h := range harmonics {
		if math.Abs(Cents(h.implied(), median)) < agreement && h.hzError/h.Hz <= max(3*leastError, exact) {
			return h.implied()
		}
	}
	return median
}
