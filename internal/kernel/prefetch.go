package kernel

import "unsafe"

// head is how much of a struct Prefetch asks for, in bytes.
const head = 256

// Prefetch asks for the first 256 bytes at p to be brought into the cache, and does not
// wait for them. The portable form does nothing.
func Prefetch[T any](p *T) { prefetch(unsafe.Pointer(p), min(head, unsafe.Sizeof(*p))) }

// PrefetchSamples is Prefetch for all of a slice.
func PrefetchSamples(samples []float32) {
	prefetch(unsafe.Pointer(unsafe.SliceData(samples)), 4*uintptr(len(samples)))
}
