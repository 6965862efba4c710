package karplus

import "math/rand/v2"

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
