package karplus

import (
	"math"
	"math/cmplx"
	"time"
)

// A piece is one drum of the kit. Its rattle is a ring with random signs, which
// loses 3 dB a trip and so lasts 20/ringHz seconds, heard through a band of
// frequencies. Its head is the lowest mode of the skin, if it has one.
type piece struct {
	keys          []int // General MIDI percussion keys
	ringHz        float64
	lowHz, highHz float64
	headHz        float64
	headDecay     time.Duration
	rattle, head  float64 // levels
}

// lowestRingHz is that of the longest piece.
const lowestRingHz = 10

func kit() []piece {
	return []piece{
		{[]int{35, 36}, 160, 60, 1800, 55, 380 * ms, 0.9, 3},                         // kick
		{[]int{38, 39, 40}, 65, 300, 7000, 185, 170 * ms, 1.1, 1.7},                  // snare
		{[]int{41, 43}, 80, 100, 1500, 87, 600 * ms, 0.7, 2.4},                       // floor tom
		{[]int{45, 47, 64, 66}, 90, 150, 1900, 123, 520 * ms, 0.7, 2.3},              // middle tom
		{[]int{48, 50, 63, 65}, 110, 200, 2400, 175, 440 * ms, 0.7, 2.3},             // high tom
		{[]int{60, 61, 62, 78, 79}, 220, 300, 3000, 330, 220 * ms, 0.8, 2.4},         // hand drum
		{[]int{37, 75, 76, 77}, 440, 800, 5000, 880, 70 * ms, 1.2, 2.2},              // stick
		{[]int{56, 67, 68, 71, 72, 80, 81}, 330, 900, 6000, 587, 400 * ms, 0.6, 1.8}, // bell
		{[]int{42, 44, 69, 70, 73}, 200, 6000, 14000, 0, 0, 1.1, 0},                  // closed hi-hat
		{[]int{46, 54, 58, 74}, 36, 5500, 14000, 0, 0, 0.8, 0},                       // open hi-hat
		{[]int{51, 53, 59}, 15, 4500, 11000, 0, 0, 0.55, 0},                          // ride cymbal
		{[]int{49, 52, 55, 57}, lowestRingHz, 2500, 12000, 0, 0, 0.8, 0},             // crash cymbal
	}
}

// A drum is the engine of the form Percussion.
type drum struct {
	*textbook
	kit []piece

	// The rattle's band: two low-pass filters, less a third.
	highSmooth, lowSmooth float64
	once, twice, low      float64
	// The head is a point that spirals in to 0.
	head, turn complex128
	life       envelope
}

func newDrum(in *Instrument, rate float64, seed uint64) (*drum, error) {
	ring, err := newTextbook(in, rate, lowestRingHz, RingOptions{Variant: RandomSign}, seed)
	return &drum{textbook: ring, kit: kit()}, err
}

// nearest returns the piece whose General MIDI key has the pitch nearest to hz.
func (d *drum) nearest(hz float64) *piece {
	want := 69 + 12*math.Log2(hz/440)
	best, least := 0, math.Inf(1)
	for i := range d.kit {
		for _, key := range d.kit[i].keys {
			if distance := math.Abs(float64(key) - want); distance < least {
				best, least = i, distance
			}
		}
	}
	return &d.kit[best]
}

func (d *drum) strike(stroke Stroke, hz float64) {
	p := d.nearest(hz)
	level := d.in.Level * amplitude(stroke.Velocity) * (1 + 0.1*d.ring.random.next())
	bright := math.Exp2(stroke.Velocity - usualVelocity + 2*(d.in.Brightness-0.5))
	d.highSmooth, d.lowSmooth = smoothing(p.highHz*bright, d.rate), smoothing(min(p.lowHz, d.rate/5), d.rate)
	d.once, d.twice, d.low = 0, 0, 0

	ringHz, headDecay := p.ringHz, p.headDecay
	if d.in.Decay > 0 {
		ringHz, headDecay = clamp(20/d.in.Decay.Seconds(), lowestRingHz, 1000), d.in.Decay
	}
	d.start(int(d.rate/ringHz), level*p.rattle/d.bandGain())
	decay := d.env.decay
	d.head, d.turn = 0, 0
	if p.head > 0 {
		headRate := decayRate(headDecay, d.rate)
		d.head, d.turn = complex(level*p.head, 0), cmplx.Exp(complex(-headRate, 2*math.Pi*p.headHz/d.rate))
		decay = min(decay, headRate)
	}
	d.life.set(level*max(p.rattle, p.head), decay)
}

// bandGain returns the share of white noise's RMS level that passes the band.
func (d *drum) bandGain() float64 {
	probe, power := *d, 0.0
	for x := 1.0; ; x = 0 {
		y := probe.band(x)
		power += y * y
		if probe.twice+probe.low < 1e-2*min(d.lowSmooth, d.highSmooth*d.highSmooth) {
			return math.Sqrt(power)
		}
	}
}

func (d *drum) band(x float64) float64 {
	d.once += d.highSmooth * (x - d.once)
	d.twice += d.highSmooth * (d.once - d.twice)
	d.low += d.lowSmooth * (d.twice - d.low)
	return d.twice - d.low
}

func (d *drum) damp() {
	decay := decayRate(dampDecay, d.rate)
	d.muffle(decay)
	d.turn *= complex(math.Exp(-decay), 0)
	d.life.set(d.life.level(), d.life.decay+decay)
}

func (d *drum) add(dst []float32, _ *fretHand, _ int64) int {
	n := d.life.take(len(dst))
	for i := range d.env.take(n) {
		dst[i] += float32(d.band(d.next()))
	}
	for i := 0; i < n && d.head != 0; i++ {
		d.head *= d.turn
		dst[i] += float32(imag(d.head))
	}
	return n
}

func (d *drum) level() float64 { return d.life.level() }

func (d *drum) ringing() bool { return d.life.alive() }
