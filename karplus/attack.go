package karplus

import (
	"math"
	"time"
)

// An attack is what a pluck sounds besides the string: the knock of the bridge as
// it is let go, which sets the body's low modes ringing, and a burst of noise that
// stands for the scrape of the pick and the body's many high modes.
type attack struct {
	env    envelope
	random noise

	knock, knockKeep      float64 // the amplitude, and the share of it kept each sample
	knockSmooth, knock1   float64 // a low-pass filter and its state
	scrape, scrapeKeep    float64
	scrapeSmooth, scrape1 float64
}

const (
	knockDecay    = 40 * time.Millisecond
	knockCornerHz = 1500
)

// start begins an attack with the given amplitudes. It carries on from the last
// one's filters, so it adds no step.
func (a *attack) start(pick *Pick, knock, scrape, rate float64) {
	if !a.env.alive() {
		a.knock1, a.scrape1 = 0, 0
	}
	decay := decayRate(knockDecay, rate)
	a.knock, a.knockKeep, a.knockSmooth = knock, math.Exp(-decay), smoothing(knockCornerHz, rate)
	a.scrape = 0
	if scrape > 0 {
		scrapeDecay := decayRate(pick.ScrapeDecay, rate)
		// White noise spreads its power up to half the rate.
		a.scrape, a.scrapeKeep = scrape*math.Sqrt(rate/44100), math.Exp(-scrapeDecay)
		a.scrapeSmooth = smoothing(pick.ScrapeHz, rate)
		decay = min(decay, scrapeDecay)
	}
	a.env.set(max(knock, scrape/4), decay)
}

// add adds the attack to dst, and returns how many samples it lasted.
func (a *attack) add(dst []float32) int {
	n := a.env.take(len(dst))
	knock, knock1, scrape, scrape1 := a.knock, a.knock1, a.scrape, a.scrape1
	for i := range dst[:n] {
		knock1 += a.knockSmooth * (knock - knock1)
		scrape1 += a.scrapeSmooth * (scrape*a.random.next() - scrape1)
		knock *= a.knockKeep
		scrape *= a.scrapeKeep
		dst[i] += float32(knock1 + scrape1)
	}
	a.knock, a.knock1, a.scrape, a.scrape1 = knock, knock1, scrape, scrape1
	return n
}
