package streamers

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
)

// A Mixer sums any streamers, and is many times faster than [beep.Mixer] for a
// [GuitarString]: it sums strings in mono, and gives those of one instrument one body.
//
// Like beep's, it drops what has drained and by default streams silence when nothing is
// left. Unlike beep's, its methods are safe to call from any goroutine. The zero value
// is an empty Mixer.
type Mixer struct {
	mu      sync.Mutex // held to replace inputs, and never by Stream
	inputs  atomic.Pointer[mixerInputs]
	failed  atomic.Pointer[mixerSource]
	mayEnd  atomic.Bool
	ended   bool
	mono    block
	scratch [blockSize][2]float64
}

// mixerInputs is never changed once Stream can see it.
type mixerInputs struct {
	bodies  []sharedBody
	sources []*mixerSource
}

type sharedBody struct {
	resonator *karplus.Resonator // the first string's own
	strings   []*GuitarString
	bare      []*karplus.String // of each of strings
}

type mixerSource struct {
	beep.Streamer
	drained atomic.Bool
	err     error
}

// NewMixer returns a Mixer of the given streamers.
func NewMixer(sources ...beep.Streamer) *Mixer {
	m := new(Mixer)
	m.Add(sources...)
	return m
}

// Add mixes in more streamers from the next block on. Nil ones are left out.
func (m *Mixer) Add(sources ...beep.Streamer) {
	m.mu.Lock()
	defer m.mu.Unlock()
	var next mixerInputs
	if now := m.inputs.Load(); now != nil {
		next.bodies = slices.Clone(now.bodies)
		next.sources = slices.DeleteFunc(slices.Clone(now.sources), func(s *mixerSource) bool { return s.drained.Load() })
	}
	for _, source := range sources {
		switch s := source.(type) {
		case nil:
		case *GuitarString:
			next.addString(s)
		default:
			next.sources = append(next.sources, &mixerSource{Streamer: s})
		}
	}
	m.inputs.Store(&next)
}

func (in *mixerInputs) addString(s *GuitarString) {
	if s == nil {
		return
	}
	for i := range in.bodies {
		// Appending leaves alone the elements that an older mixerInputs can see.
		if b := &in.bodies[i]; b.strings[0].rate == s.rate && slices.Equal(b.strings[0].body, s.body) {
			b.strings, b.bare = append(b.strings, s), append(b.bare, s.str)
			return
		}
	}
	in.bodies = append(in.bodies, sharedBody{s.resonator, []*GuitarString{s}, []*karplus.String{s.str}})
}

// KeepAlive sets whether the Mixer streams silence once all its streamers have
// drained, as it does at first, or drains too. A GuitarString never drains.
func (m *Mixer) KeepAlive(keepAlive bool) { m.mayEnd.Store(!keepAlive) }

// Stream fills samples with the sum.
func (m *Mixer) Stream(samples [][2]float64) (n int, ok bool) {
	if m.ended {
		return 0, false
	}
	clear(samples)
	if inputs := m.inputs.Load(); inputs != nil {
		for frames := range slices.Chunk(samples, blockSize) {
			n += m.add(frames, inputs)
		}
	}
	if n < len(samples) && m.mayEnd.Load() {
		m.ended = true
		return n, n > 0
	}
	return len(samples), true
}

// add adds a block of all inputs to frames, and returns how long the longest lasted.
func (m *Mixer) add(frames [][2]float64, inputs *mixerInputs) (longest int) {
	for _, body := range inputs.bodies {
		mono := m.mono.silent(len(frames))
		for _, s := range body.strings {
			s.obey()
		}
		karplus.AddAll(mono, body.bare)
		body.resonator.Process(mono)
		addMono(frames, mono)
		longest = len(frames)
	}
	for _, source := range inputs.sources {
		if source.drained.Load() {
			continue
		}
		n, ok := source.Stream(m.scratch[:len(frames)])
		for i, frame := range m.scratch[:n] {
			frames[i][0] += frame[0]
			frames[i][1] += frame[1]
		}
		longest = max(longest, n)
		if !ok || n < len(frames) {
			if source.err = source.Err(); source.err != nil {
				m.failed.CompareAndSwap(nil, source)
			}
			source.drained.Store(true)
		}
	}
	return longest
}

// Err returns the error of the first streamer that failed. The others play on.
func (m *Mixer) Err() error {
	if source := m.failed.Load(); source != nil {
		return source.err
	}
	return nil
}
