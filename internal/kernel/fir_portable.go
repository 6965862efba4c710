//go:build !amd64 || purego

package kernel

func fir(dst, src, taps []float32, _ bool) { firGo(dst, src, taps) }

func mix(dst, src []float32, gain float32) { mixGo(dst, src, gain) }
