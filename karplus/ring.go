package karplus

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/guitar/guitar/ringbuf"
)

// A Ring is the textbook string in its ring form: a queue of N samples, from
// which each tic removes the front and to which it appends the decayed mean of
// that sample and the next:
//
//	y[n] = factor · (y[n-N] + y[n-N+1]) / 2
//
// The loop is N - 0.5 samples long, so the pitch is rate / (N - 0.5).
type Ring struct {
	queue   *ringbuf.Queue[float64] // never has fewer than two items between calls
	factor  float64
	variant Variant
	random  noise
	tics    int
}

// RingOptions choose among the ring forms that courses teach. The zero value is
// the most usual.
type RingOptions struct {
	Rounding Rounding
	Variant  Variant
	// Factor is the decay factor, above 0 and up to 1. If it is 0, it is 0.996,
	// or 1 for RandomSign.
	Factor float64
}

// A Variant is a rule for the sign of each new sample of a [Ring].
type Variant uint8

// The textbook's guitar, harp and drum.
const (
	KeepSign   Variant = iota // the guitar
	FlipSign                  // the harp: an octave lower, with odd harmonics only
	RandomSign                // the drum: flipped with probability 1/2
)

func (o RingOptions) validate() error {
	if o.Variant > RandomSign {
		return fmt.Errorf("unknown variant %d: use KeepSign, FlipSign or RandomSign", o.Variant)
	}
	return cmp.Or(o.Rounding.validate(), within("decay factor", o.Factor, 0, 1))
}

func (o RingOptions) factor() float64 {
	if o.Variant == RandomSign {
		return cmp.Or(o.Factor, 1)
	}
	return cmp.Or(o.Factor, 0.996)
}

// NewRing returns a ring at rest, with rate/hz samples, rounded. The seed sets
// the noise of its plucks.
func NewRing(rate int, hz float64, options RingOptions, seed uint64) (*Ring, error) {
	n, err := options.Rounding.Length(rate, hz)
	if err != nil {
		return nil, err
	}
	return NewRingFrom(make([]float64, n), options, seed)
}

// NewRingFrom returns a ring that holds a copy of samples, the first at the
// front. There must be at least two.
func NewRingFrom(samples []float64, options RingOptions, seed uint64) (*Ring, error) {
	if len(samples) < 2 {
		return nil, fmt.Errorf("a ring of %d samples is too short: give at least 2", len(samples))
	}
	if err := cmp.Or(options.validate(), checkSamples(samples)); err != nil {
		return nil, err
	}
	queue, err := ringbuf.NewQueue[float64](len(samples))
	if err != nil {
		return nil, err
	}
	r := &Ring{queue: queue, factor: options.factor(), variant: options.Variant, random: newNoise(seed)}
	for _, sample := range samples {
		r.push(sample)
	}
	return r, nil
}

func checkSamples(samples []float64) error {
	for _, sample := range samples {
		if !(math.Abs(sample) <= math.MaxFloat32) {
			return errors.New("a sample is NaN or huge: give finite samples")
		}
	}
	return nil
}

// Len returns N, the number of samples in the ring.
func (r *Ring) Len() int { return r.queue.Size() }

// Pluck replaces the samples with noise that is uniform in [-0.5, 0.5).
func (r *Ring) Pluck() { r.refill(r.Len()) }

// refill leaves the ring with n samples of noise. n is at most its capacity.
func (r *Ring) refill(n int) {
	for !r.queue.IsEmpty() {
		r.pop()
	}
	for range n {
		r.push(r.random.next())
	}
}

// Tic moves the string on by one sample.
func (r *Ring) Tic() {
	front := r.pop()
	next := r.factor * (front + r.Sample()) / 2
	if r.variant == FlipSign || r.variant == RandomSign && r.random.next() < 0 {
		next = -next
	}
	// What decays into the denormal numbers is far below hearing, and slow.
	if math.Abs(next) < 1e-300 {
		next = 0
	}
	r.push(next)
	r.tics++
}

// Sample returns the sample at the front of the ring.
func (r *Ring) Sample() float64 {
	sample, _ := r.queue.Peek()
	return sample
}

// Time returns the number of tics so far.
func (r *Ring) Time() int { return r.tics }

// The queue is neither empty at a pop nor full at a push, so neither can fail.

func (r *Ring) pop() float64 {
	sample, _ := r.queue.Dequeue()
	return sample
}

func (r *Ring) push(sample float64) { _ = r.queue.Enqueue(sample) }
