package kernel

// Allpass filters signal in place, over a stretch of the filter's delay line:
//
//	v         = signal[i] + gain × line[i]
//	signal[i] = line[i] - gain × v
//	line[i]   = v
func Allpass(signal, line []float32, gain float32) { allpass(signal, line[:len(signal)], gain) }

func allpassGo(signal, line []float32, gain float32) {
	line = line[:len(signal)]
	for i, x := range signal {
		echo := line[i]
		v := flushGrain(x + gain*echo)
		signal[i], line[i] = echo-gain*v, v
	}
}
