package karplus

import (
	"math"
	"time"
)

// A tuned is the engine of the forms Tuned and Inverted: one or two loops, and the
// noises of the attack.
type tuned struct {
	in     *Instrument
	rate   float64
	body   []mode
	loops  []loop
	attack attack
	random noise
	env    envelope

	stroke Stroke
	age    int64   // samples since the stroke
	period float64 // in samples, once the present step is over
	damper ramp    // over age: from 0 when free to 1 when damped
	damped float64 // the damper, once the present step is over
	stale  bool    // the hands may have moved since the filters were designed

	// While the hands move, the loops cross from filter to filter in short steps.
	stepDone, stepLength int

	onset, rise int64        // samples in which the wave fades in, and swells to its level
	scratch     [128]float32 // for those samples
}

const (
	// A step lasts this long at most, and changes the period by this many samples at
	// most. Two filters that close together blend into a good one between them.
	longestStep = 1500 * time.Microsecond
	widestStep  = 0.25
	// onset is the time in which the wave fades in, just before its first edge.
	onset = 500 * time.Microsecond
	// firstShare is how much of its level a wave that swells has from its first edge on.
	firstShare = 0.45
)

func newTuned(in *Instrument, rate, lowestHz float64, seed uint64) (*tuned, error) {
	t := &tuned{in: in, rate: rate, body: in.Body.modes(rate), random: newNoise(seed)}
	t.attack.random = newNoise(^seed)
	t.onset = frames(onset, rate)
	t.rise = max(t.onset, frames(in.Pick.Rise, rate))
	t.loops = make([]loop, in.loopCount())
	for i := range t.loops {
		var err error
		if t.loops[i], err = newLoop(rate / lowestHz * math.Exp2(maxDetune/1200.0)); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *tuned) strike(stroke Stroke, hz float64) {
	t.stroke, t.age = stroke, 0
	t.damper, t.damped = ramp{}, 0
	t.stepDone, t.stepLength, t.stale = 0, 0, false
	t.period = t.periodOf(hz)
	decay := t.design()

	feel, register := stroke.Touch.feel(), register(t.rate/t.period)
	level := t.in.Level * amplitude(stroke.Velocity) * t.vary(0.05)
	for i := range t.loops {
		shape := t.shape(feel, register)
		t.loops[i].pluck(shape, level*feel.gain*t.in.share(i)/t.loudness(shape))
	}
	t.env.set(level*feel.gain, decay)
	if stroke.Harmonic > 0 {
		feel.attack /= 3
	}
	t.knock(level * feel.attack)
}

// knock starts the noises of an attack at a level.
func (t *tuned) knock(level float64) {
	pick, register := &t.in.Pick, register(t.rate/t.period)
	knock := level * pick.Knock * math.Pow(register, pick.KnockSlope)
	scrape := level * pick.Scrape * math.Pow(register, pick.ScrapeSlope) * t.stroke.Velocity / usualVelocity
	t.attack.start(pick, knock*t.vary(0.1), scrape*t.vary(0.1), t.rate)
}

// vary returns a random factor within spread of 1: no hand plucks twice alike.
func (t *tuned) vary(spread float64) float64 { return 1 + 2*spread*t.random.next() }

func (t *tuned) shape(feel feel, register float64) pluckShape {
	corner := t.in.Pick.CornerHz * math.Pow(register, t.in.Pick.CornerSlope) * feel.corner * t.vary(0.06) *
		math.Exp2(2.5*(t.stroke.Velocity-usualVelocity)+5*(t.in.Brightness-0.5))
	position := clamp(t.stroke.PickPosition*t.vary(0.02), 0.01, 0.99)
	hz := t.rate / t.period
	if t.stroke.Harmonic > 0 {
		corner, position = min(corner, 1.2*hz), 0.4
	}
	// A corner far under the pitch would change nothing but the level.
	return pluckShape{position: position, lead: float64(t.onset), smooth: smoothing(max(corner, hz/2), t.rate)}
}

// loudness returns the RMS level of a pluck's wave as heard through the body.
// Dividing by it keeps an instrument even across its range and its resonances.
func (t *tuned) loudness(shape pluckShape) float64 {
	var power float64
	for k := 1; k <= 12 && (k == 1 || float64(k) < t.period/2); k++ {
		if t.in.Form == Inverted && k%2 == 0 {
			continue
		}
		a := shape.partial(k, t.period) * bodyGain(t.body, 2*math.Pi*float64(k)/t.period)
		power += a * a / 2
	}
	return max(math.Sqrt(power), 1e-3)
}

func (t *tuned) periodOf(hz float64) float64 {
	return max(3, t.rate/(hz*float64(max(t.stroke.Harmonic, 1))))
}

// design gives each loop its filter for the present period and damper, and returns
// the slowest decay among them.
func (t *tuned) design() float64 {
	feel, register := t.stroke.Touch.feel(), register(t.rate/t.period)
	loss := func(t60 time.Duration) float64 {
		if t60 == 0 {
			return 0
		}
		return decayRate(t60, t.rate)
	}
	decay := loss(t.in.Decay) * math.Pow(register, t.in.DecaySlope) / t.stroke.Sustain
	damping := loss(feel.decay) + t.damped*loss(dampDecay)
	dullness := math.Pow(register, t.in.TrebleSlope) * math.Exp2(4*(0.5-t.in.Brightness)) / t.stroke.Sustain
	muffle := loss(feel.trebleDecay) + t.damped*loss(dampTrebleDecay)
	omega := 2 * math.Pi * trebleHz / t.rate

	slowest := math.Inf(1)
	for i := range t.loops {
		cents, sustain, trebleDecay := t.in.voicing(i)
		t.loops[i].change(loopSpec{
			period:   max(3, t.period*math.Exp2(-cents/1200)),
			decay:    decay/sustain + damping,
			treble:   (loss(trebleDecay)*dullness + muffle) / (omega * omega),
			inverted: t.in.Form == Inverted,
		})
		slowest = min(slowest, t.loops[i].filter.decay)
	}
	return slowest
}

func (t *tuned) damp() { t.moveDamper(1) }

// moveDamper takes at least a period, so that the whole wave feels it alike.
func (t *tuned) moveDamper(to float64) {
	if t.damper.to != to {
		corner := frames(glideCorner, t.rate)
		t.damper.move(to, t.age, max(int64(t.period), corner)+corner, corner)
	}
}

func (t *tuned) follow() { t.stale = true }

func (t *tuned) carryOn(tap float64) bool {
	if t.stroke.Touch == Dead || t.stroke.Harmonic > 0 {
		return false
	}
	t.moveDamper(0)
	if tap > 0 && !t.attack.env.alive() {
		t.knock(t.in.Level * amplitude(tap) * Hammer.feel().attack)
	}
	return true
}

func (t *tuned) add(dst []float32, hand *fretHand, now int64) int {
	done := 0
	for done < len(dst) && t.env.alive() {
		if t.stepDone == t.stepLength && hand != nil {
			t.beginStep(hand, now+int64(done))
		}
		n := len(dst) - done
		if t.stepDone < t.stepLength {
			n = min(n, t.stepLength-t.stepDone)
		}
		if left := t.rise - t.age; left > 0 {
			n = t.env.take(min(n, int(left), len(t.scratch)))
			t.fadeIn(dst[done : done+n])
		} else {
			n = t.env.take(n)
			t.run(dst[done : done+n])
		}
		done += n
	}
	return max(done, t.attack.add(dst))
}

func (t *tuned) fadeIn(dst []float32) {
	age, wave := float32(t.age), t.scratch[:len(dst)]
	clear(wave)
	t.run(wave)
	perOnset, perRise := 1/float32(t.onset), 1/float32(t.rise)
	for i, x := range wave {
		age++
		gain := firstShare + (1-firstShare)*smoothstep(age*perRise)
		if age < float32(t.onset) {
			gain *= smoothstep(age * perOnset)
		}
		dst[i] += gain * x
	}
}

func (t *tuned) run(dst []float32) {
	t.age += int64(len(dst))
	if t.stepDone == t.stepLength {
		for i := range t.loops {
			t.loops[i].run(dst)
		}
		return
	}
	for i := range t.loops {
		t.loops[i].crossfade(dst, t.stepDone, t.stepLength)
	}
	t.stepDone += len(dst)
}

// beginStep sets the loops on their way to where the hands will be shortly, if that
// is anywhere else.
func (t *tuned) beginStep(hand *fretHand, now int64) {
	if !t.stale && !hand.moving(now) && t.damped == t.damper.to {
		return
	}
	length := frames(longestStep, t.rate)
	goal := t.periodOf(hand.hz(now + length))
	if distance := math.Abs(goal - t.period); distance > widestStep {
		length = max(1, int64(float64(length)*widestStep/distance))
		goal = t.periodOf(hand.hz(now + length))
	}
	t.period = clamp(goal, t.period-widestStep, t.period+widestStep)
	t.stale = t.period != goal
	t.damped = t.damper.at(t.age + length)
	t.stepDone, t.stepLength = 0, int(length)
	t.env.set(t.env.level(), t.design())
}

func (t *tuned) level() float64 { return max(t.env.level(), t.attack.env.level()) }

func (t *tuned) ringing() bool { return t.env.alive() || t.attack.env.alive() }

func (t *tuned) appendLoop(dst []float32) []float32 { return append(dst, t.loops[0].latest()...) }

// smoothstep rises from 0 to 1 as x does, and is level at both ends.
func smoothstep(x float32) float32 { return x * x * (3 - 2*x) }
