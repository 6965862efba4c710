package kernel

// Mix adds gain·src to dst, which must be at least as long.
func Mix(dst, src []float32, gain float32) {
	mix(dst[:len(src)], src, gain)
}

func mixGo(dst, src []float32, gain float32) {
	dst = dst[:len(src)]
	i := 0
	for ; i+4 <= len(src); i += 4 {
		d, s := (*[4]float32)(dst[i:i+4:i+4]), (*[4]float32)(src[i:i+4:i+4])
		d[0] += gain * s[0]
		d[1] += gain * s[1]
		d[2] += gain * s[2]
		d[3] += gain * s[3]
	}
	for ; i < len(src); i++ {
		dst[i] += gain * src[i]
	}
}
