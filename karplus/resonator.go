package karplus

import (
	"cmp"
	"math"
)

// A Resonator is a [Body] at work. It is linear, so any number of strings can share
// one, at the cost of one.
type Resonator struct {
	groups []modeGroup
	x1, x2 float64
	phase  int // samples into the present chunk
	active bool

	drive, sum [chunk]float64
}

// chunk is how often a Resonator looks for modes that have died away. Doing so on
// its own clock keeps the output the same however it is cut into blocks.
const chunk = 128

// A modeGroup is as many modes as fit in the processor's registers.
type modeGroup struct {
	modes  [4]mode
	y1, y2 [4]float64
}

// NewResonator returns a body at rest.
func NewResonator(rate int, body Body) (*Resonator, error) {
	if err := cmp.Or(checkRate(rate), body.validate()); err != nil {
		return nil, err
	}
	modes := body.modes(float64(rate))
	r := &Resonator{groups: make([]modeGroup, (len(modes)+3)/4)}
	for i, m := range modes {
		r.groups[i/4].modes[i%4] = m
	}
	return r, nil
}

// Process replaces the sound of strings in samples with the body's. A body at rest
// costs next to nothing.
func (r *Resonator) Process(samples []float32) {
	for len(samples) > 0 && len(r.groups) > 0 {
		n := min(len(samples), chunk-r.phase)
		if r.active || !silent(samples[:n]) {
			r.filter(samples[:n])
		}
		samples = samples[n:]
		if r.phase = (r.phase + n) % chunk; r.phase == 0 && r.active {
			r.rest()
		}
	}
}

func silent(samples []float32) bool {
	for _, x := range samples {
		if x != 0 {
			return false
		}
	}
	return true
}

func (r *Resonator) filter(samples []float32) {
	r.active = true
	drive, sum := r.drive[:len(samples)], r.sum[:len(samples)]
	x1, x2 := r.x1, r.x2
	for i, x := range samples {
		drive[i], sum[i] = float64(x)-x2, 0
		x1, x2 = float64(x), x1
	}
	r.x1, r.x2 = x1, x2
	for i := range r.groups {
		r.groups[i].add(sum, drive)
	}
	for i, y := range sum {
		samples[i] = float32(y)
	}
}

func (g *modeGroup) add(sum, drive []float64) {
	m := &g.modes
	a1, b1, c1, d1 := g.y1[0], g.y1[1], g.y1[2], g.y1[3]
	a2, b2, c2, d2 := g.y2[0], g.y2[1], g.y2[2], g.y2[3]
	sum = sum[:len(drive)]
	for i, x := range drive {
		a1, a2 = m[0].b*x+m[0].a2*a2+m[0].a1*a1, a1
		b1, b2 = m[1].b*x+m[1].a2*b2+m[1].a1*b1, b1
		c1, c2 = m[2].b*x+m[2].a2*c2+m[2].a1*c1, c1
		d1, d2 = m[3].b*x+m[3].a2*d2+m[3].a1*d1, d1
		sum[i] += (a1 + b1) + (c1 + d1)
	}
	g.y1, g.y2 = [4]float64{a1, b1, c1, d1}, [4]float64{a2, b2, c2, d2}
}

// rest stops the modes that have died away, before they reach the denormal numbers,
// and any that a NaN or an infinity has reached.
func (r *Resonator) rest() {
	r.active = r.x1 != 0 || r.x2 != 0
	for i := range r.groups {
		g := &r.groups[i]
		for k := range g.modes {
			if size := math.Abs(g.y1[k]) + math.Abs(g.y2[k]); size > 1e-10 && size < 1e30 {
				r.active = true
			} else {
				g.y1[k], g.y2[k] = 0, 0
			}
		}
	}
}
