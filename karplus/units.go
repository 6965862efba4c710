package karplus

import (
	"math"
	"math/rand/v2"
	"time"
)

// sixtyDB is a fall of 60 dB in nepers: ln 1000.
const sixtyDB = 3 * math.Ln10

// silence is the amplitude, -100 dB, under which a string goes to sleep. That is
// far above the denormal numbers, which are slow to compute with.
const silence = 1e-5

// frames converts a time to the nearest number of samples, and a negative one to 0.
func frames(d time.Duration, rate float64) int64 {
	return int64(math.Round(max(d.Seconds(), 0) * rate))
}

// decayRate returns the loss in nepers a sample of a sound that falls 60 dB in t60.
func decayRate(t60 time.Duration, rate float64) float64 {
	return sixtyDB / (t60.Seconds() * rate)
}

// smoothing returns the a of the low-pass filter y += a·(x - y) with a corner at hz.
func smoothing(hz, rate float64) float64 { return 1 - math.Exp(-2*math.Pi*hz/rate) }

// noise is a seeded source of random numbers that needs no allocation.
type noise struct{ pcg rand.PCG }

func newNoise(seed uint64) noise {
	var n noise
	// PCG starts alike from seeds that are alike, so the seed's bits are spread first.
	n.pcg.Seed(seed*0x9e3779b97f4a7c15, seed^0xda942042e4dd58b5)
	return n
}

// next returns a number that is uniform in [-0.5, 0.5).
func (n *noise) next() float64 { return float64(int64(n.pcg.Uint64())>>11) / (1 << 53) }

// An envelope predicts the level of an exponential decay, so that a sound ends on
// the same sample however it is cut into blocks.
type envelope struct {
	start float64 // ln of the amplitude when age was 0
	decay float64 // nepers a sample
	age   int64
	life  int64 // the age at which the level reaches silence
}

func (e *envelope) set(level, decay float64) {
	*e = envelope{}
	if level > silence {
		*e = envelope{start: math.Log(level), decay: decay, life: int64(math.Log(level/silence) / decay)}
	}
}

func (e *envelope) level() float64 {
	if e.age >= e.life {
		return 0
	}
	return math.Exp(e.start - e.decay*float64(e.age))
}

// take returns how many of the next n samples sound, and moves past them.
func (e *envelope) take(n int) int {
	n = int(min(int64(n), e.life-e.age))
	e.age += int64(n)
	return n
}

func (e *envelope) alive() bool { return e.age < e.life }
