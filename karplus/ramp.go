package karplus

// A ramp moves to a value, and stays there. Times are in samples.
type ramp struct {
	from, to   float64
	start, end int64
	corner     float64 // how long it takes to gather speed, and again to lose it
}

// jump sets the value at once.
func (r *ramp) jump(to float64) { *r = ramp{to: to} }

// move sets off for a value, to arrive after frames, which are more than corner. A ramp
// that is already moving gets no corners: many short moves would never gather speed.
func (r *ramp) move(to float64, now, frames, corner int64) {
	if now < r.end {
		corner = 0
	}
	*r = ramp{from: r.at(now), to: to, start: now, end: now + frames, corner: float64(corner)}
}

func (r *ramp) at(now int64) float64 {
	if now >= r.end {
		return r.to
	}
	t, straight := float64(now-r.start), float64(r.end-r.start)-r.corner
	share := t / straight
	if r.corner > 0 {
		// The mean of the straight ramp over the last corner samples, from its integral.
		integral := func(t float64) float64 {
			rising := clamp(t, 0, straight)
			return rising*rising/(2*straight) + max(t-straight, 0)
		}
		share = (integral(t) - integral(t-r.corner)) / r.corner
	}
	return r.from + (r.to-r.from)*share
}
