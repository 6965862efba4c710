//go:build !purego

package kernel

func fir(dst, src, taps []float32, vector bool) {
	if useAVX2 {
		firAVX2(dst, src, taps, vector)
		return
	}
	firGo(dst, src, taps)
}

func mix(dst, src []float32, gain float32) {
	if useAVX2 {
		mixAVX2(dst, src, gain)
		return
	}
	mixGo(dst, src, gain)
}

//go:noescape
func firAVX2(dst, src, taps []float32, vector bool)

//go:noescape
func mixAVX2(dst, src []float32, gain float32)
