package kernel

// Comb runs a feedback comb over a stretch of its delay line, as long as in:
//
//	out[i] += level × line[i]
//	line[i] = in[i] + gain × line[i]
func Comb(out, in, line []float32, gain, level float32) {
	comb(out[:len(in)], in, line[:len(in)], gain, level)
}

func combGo(out, in, line []float32, gain, level float32) {
	out, line = out[:len(in)], line[:len(in)]
	for i, x := range in {
		echo := line[i]
		out[i] += level * echo
		line[i] = flushGrain(x + gain*echo)
	}
}

// DampedComb is a [Comb] that reads its line through a low-pass filter, whose
// three taps are stride apart. The line is longer than in by two strides, and
// damping is under 0.5.
//
//	echo = damping × (line[i] + line[i+2×stride]) + (1 - 2×damping) × line[i+stride]
func DampedComb(out, in, line []float32, stride int, gain, level, damping float32) {
	// Taking the middle tap's weight out of the sum saves a multiplication.
	n, inner := len(in), 1-2*damping
	dampedComb(out[:n], in, line[:n], line[stride:][:n], line[2*stride:][:n], gain*inner, level*inner, damping/inner)
}

func dampedCombGo(out, in, line, middle, newest []float32, gain, level, outer float32) {
	out, line, middle, newest = out[:len(in)], line[:len(in)], middle[:len(in)], newest[:len(in)]
	for i, x := range in {
		echo := outer*(line[i]+newest[i]) + middle[i]
		out[i] += level * echo
		line[i] = flushGrain(x + gain*echo)
	}
}
