package karplus_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/guitar/guitar/karplus"
)

func errorOf[T any](_ T, err error) error { return err }

func TestConstructorsRefuse(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, c := range []struct {
		rate int
		hz   float64
	}{{rate, 0}, {rate, -1}, {rate, nan}, {rate, inf}, {rate, 7.9}, {rate, 14701}, {0, 440}, {-1, 440}, {7999, 440}, {192001, 440}} {
		if errorOf(karplus.NewString(c.rate, c.hz, karplus.Plain(), 0)) == nil ||
			errorOf(karplus.NewRing(c.rate, c.hz, karplus.RingOptions{}, 0)) == nil ||
			errorOf(karplus.FilterForm(c.rate, c.hz, time.Second, karplus.FilterOptions{}, 0)) == nil {
			t.Errorf("%g Hz at a rate of %d gave no error", c.hz, c.rate)
		}
	}
	for i, err := range []error{
		errorOf(karplus.NewString(rate, 440, karplus.Instrument{}, 0)),
		errorOf(karplus.NewString(rate, 440, karplus.Instrument{Form: 9}, 0)),
		errorOf(karplus.NewRing(rate, 440, karplus.RingOptions{Factor: 1.01}, 0)),
		errorOf(karplus.NewRing(rate, 440, karplus.RingOptions{Factor: nan}, 0)),
		errorOf(karplus.NewRing(rate, 440, karplus.RingOptions{Rounding: 3}, 0)),
		errorOf(karplus.NewRing(rate, 440, karplus.RingOptions{Variant: 3}, 0)),
		errorOf(karplus.NewRingFrom([]float64{1}, karplus.RingOptions{}, 0)),
		errorOf(karplus.NewRingFrom([]float64{1, nan}, karplus.RingOptions{}, 0)),
		errorOf(karplus.FilterForm(rate, 440, 0, karplus.FilterOptions{}, 0)),
		errorOf(karplus.FilterForm(rate, 440, time.Hour, karplus.FilterOptions{}, 0)),
		errorOf(karplus.FilterForm(rate, 440, time.Second, karplus.FilterOptions{Amplitude: inf}, 0)),
		errorOf(karplus.FilterFormFrom(nil, 10)),
		errorOf(karplus.FilterFormFrom([]float64{inf}, 10)),
		errorOf(karplus.FilterFormFrom([]float64{1}, -1)),
		errorOf(karplus.NewResonator(0, nil)),
		errorOf(karplus.NewResonator(rate, karplus.Body{{Hz: 100}})),
		errorOf(karplus.NewResonator(rate, karplus.Body{{Hz: nan, Decay: ms}})),
		karplus.Temperament{A4: nan}.Validate(),
		karplus.Temperament{Semitone: 2}.Validate(),
	} {
		if err == nil {
			t.Errorf("case %d gave no error", i)
		}
	}
}

// numbers returns every frequency, level, slope and time of an instrument.
func numbers(v reflect.Value) (all []reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for _, field := range v.Fields() {
			all = append(all, numbers(field)...)
		}
	case reflect.Slice:
		for i := range min(v.Len(), 2) {
			all = append(all, numbers(v.Index(i))...)
		}
	case reflect.Float64, reflect.Int64:
		all = append(all, v)
	}
	return all
}

func oneOf[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }

func wildNumber(random *rand.Rand) float64 {
	return oneOf(random, math.NaN(), math.Inf(1), math.Inf(-1), -50, -2, -1, 0, 1e-300, 0.5, 1, 2, 20, 50, 100, 440, 20_000, 1e300)
}

func wildTime(random *rand.Rand) time.Duration {
	return oneOf(random, math.MinInt64, -1, 0, 1, 50*time.Microsecond, 10*ms, time.Second, time.Minute, math.MaxInt64)
}

func wildControl(random *rand.Rand, s *karplus.String) {
	x, y, over := wildNumber(random), wildNumber(random), wildTime(random)
	oneOf(random,
		func() { s.Pluck(x) }, func() { s.Pluck(1) }, s.Damp,
		func() { s.Bend(x, over) }, func() { s.Vibrato(x, y) }, func() { s.Tremolo(x) },
		func() { s.Slide(x, over) }, func() { s.Slur(x, y) }, func() { s.AppendLoop(nil) },
		func() {
			s.Strike(karplus.Stroke{
				Velocity: 1, Hz: x, Delay: over, Sustain: y, PickPosition: wildNumber(random),
				Touch: karplus.Touch(random.IntN(6)), Harmonic: random.IntN(30) - 10,
			})
		},
	)()
}

// Whatever the constants and the controls, there is an error or else finite sound that
// stays within what the instrument's own levels allow.
func TestNothingRunsAway(t *testing.T) {
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := oneOf(random, karplus.Instruments()...)
		for range 6 {
			field := oneOf(random, numbers(reflect.ValueOf(&in).Elem())...)
			before := reflect.ValueOf(field.Interface())
			if field.Kind() == reflect.Float64 {
				field.SetFloat(wildNumber(random))
			} else {
				field.SetInt(int64(wildTime(random)))
			}
			if in.Validate() != nil {
				field.Set(before)
			}
		}
		rate := oneOf(random, karplus.MinRate, 11025, 44100, karplus.MaxRate)
		p := newPlayer(t, rate, oneOf(random, karplus.MinHz, 82, 1500, karplus.MaxHz(rate)), in)
		p.Pluck(1)
		for range 10 {
			p.play(float64(random.IntN(1000)) / float64(rate))
			wildControl(random, p.String)
		}
		if most := peak(p.sound); !(most <= 1e5*in.Level) || math.IsNaN(p.Level()) {
			t.Errorf("seed %d: peak %g at %d Hz with %+v", seed, most, rate, in)
		}
	}
}

// A loop whose length keeps changing is not a fixed filter, so its gain alone doesn't
// show that it is stable.
func TestWildVibratoStillDecays(t *testing.T) {
	in := karplus.Plain()
	in.Decay, in.TrebleDecay, in.Brightness = time.Minute, time.Minute, 1
	for _, hz := range []float64{karplus.MinHz, 10, 20, 40, 700, karplus.MaxHz(8000)} {
		for _, in.Form = range []karplus.Form{karplus.Tuned, karplus.Inverted} {
			p := newPlayer(t, 8000, hz, in)
			p.Pluck(1)
			first := peak(p.play(0.5))
			p.Vibrato(12, 20)
			if later := peak(p.play(8)); !(later < 1.5*first) {
				t.Errorf("%g Hz grew from %g to %g", hz, first, later)
			}
		}
	}
}
