package analysis

import (
	"cmp"
	"math"
	"slices"
)

// lowerMargin is by how much a lower fundamental must fit better to be
// chosen, since any fraction of the true one fits as well.
const lowerMargin = 0.07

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

// hasWeakOddPartials reports whether the peaks are those of a note at hz whose
// second partial drowns the rest. Its odd partials are then all in place, and
// not far under the other even ones.
func hasWeakOddPartials(peaks []peak, hz float64) bool {
	var odd, even float64
	count := 0
	for n := 1.0; n < 8; n += 2 {
		if p, ok := peakNear(peaks, n*hz); ok {
			odd += p.amplitude
			count++
		}
		p, _ := peakNear(peaks, (n+3)*hz)
		even += p.amplitude
	}
	return count >= 3 && odd > even/5
}

// peakNear returns the strongest peak within a third of a semitone.
func peakNear(peaks []peak, hz float64) (peak, bool) {
	for _, p := range peaks {
		if math.Abs(Cents(p.hz, hz)) < 33 {
			return p, true
		}
	}
	return peak{}, false
}

// firstHarmonics returns the peaks of the first four harmonics, counting from
// the lowest that there is. It returns none if the series starts high and has
// gaps, as the notes of a chord do over their common divisor.
func firstHarmonics(peaks []peak, hz float64) []peak {
	const highestStart, wanted = 8, 4
	var found []peak
	start := 0
	for n := 1; start == 0 && n <= highestStart || start > 0 && n < start+wanted; n++ {
		if p, ok := peakNear(peaks, float64(n)*hz); ok {
			found, start = append(found, p), cmp.Or(start, n)
		}
	}
	if start > 3 && len(found) < wanted {
		return nil
	}
	return found
}
