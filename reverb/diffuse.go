package reverb

import (
	"math"
	"slices"
	"time"

	"github.com/gopxl/beep/v2"
)

const (
	// A hall's combs add up to between these shares of its decay time. With less,
	// resonances are too few to overlap and the tail rings like metal. With more,
	// it falls in audible steps.
	leastFill, mostFill = 0.9, 1.25

	// sideSpread lengthens the side channel's allpasses, so that it cannot
	// cancel the mid channel in the combs.
	sideSpread = 1.13
)

// diffuseDesign builds a hall. The allpasses turn each sound into a dense
// burst, and the combs repeat it. Every other comb plays in opposite phase on
// the left and right, which makes the two uncorrelated.
func diffuseDesign(rate beep.SampleRate, room Room) design {
	delays, stages := fit(room)
	taken := primes{}
	d := design{crossed: true}
	for _, stage := range stages {
		d.mid.allpasses = append(d.mid.allpasses, tuneAllpass(taken.near(rate, stage.Delay), stage, room.Decay))
	}
	for _, stage := range scaleStages(stages, sideSpread) {
		d.side.allpasses = append(d.side.allpasses, tuneAllpass(taken.near(rate, stage.Delay), stage, room.Decay))
	}
	taken = primes{}
	for i, delay := range delays {
		c := tuneComb(rate, taken.near(rate, delay), room)
		// A longer comb shares its energy among more resonances, so it gets more.
		// Signs alternate, or all the combs would add up in the deep bass.
		c.level = float32(math.Sqrt(float64(c.frames)))
		if i/2%2 == 1 {
			c.level = -c.level
		}
		if i%2 == 0 {
			d.mid.combs = append(d.mid.combs, c)
		} else {
			d.side.combs = append(d.side.combs, c)
		}
	}
	normalise(d.mid.combs, 0.5)
	normalise(d.side.combs, 0.5)
	return d
}

// fit returns a room's delays, suited to its decay time and then scaled by its
// size. For a short decay everything shrinks. For a long one the combs spread
// out from the shortest, so that the first echo comes no later.
func fit(room Room) (combs []time.Duration, stages []Stage) {
	var total time.Duration
	for _, delay := range room.Combs {
		total += delay
	}
	shrink := min(1, mostFill*float64(room.Decay)/float64(total))
	wanted := min(scale(room.Decay, leastFill), scale(maxTotalDelay, 1/max(1, room.Size)))
	shortest := slices.Min(room.Combs)
	stretch := 0.0
	if spread := total - shortest*time.Duration(len(room.Combs)); spread > 0 {
		stretch = max(0, float64(wanted-total)/float64(spread))
	}
	for _, delay := range room.Combs {
		combs = append(combs, scale(delay+scale(delay-shortest, stretch), shrink*room.Size))
	}
	return combs, scaleStages(room.Allpasses, shrink*room.Size)
}

// primes is the set of lengths that are taken. Loops of different prime lengths
// all but never echo at the same moment.
type primes map[int]bool

// near takes the first free prime number of frames that is as long as delay.
func (p primes) near(rate beep.SampleRate, delay time.Duration) int {
	n := nearestFrames(rate, delay)
	for p[n] || !isPrime(n) {
		n++
	}
	p[n] = true
	return n
}

func isPrime(n int) bool {
	for factor := 2; factor*factor <= n; factor++ {
		if n%factor == 0 {
			return false
		}
	}
	return n > 1
}
