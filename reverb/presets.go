package reverb

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// Rooms returns every preset, with [Dry] first.
func Rooms() []Room {
	return []Room{Dry(), SmallRoom(), Hall(), LargeHall(), Cathedral(), Schroeder(), AllpassChain()}
}

// Named returns the preset of the given name, in any letter case.
func Named(name string) (Room, error) {
	var names []string
	for _, room := range Rooms() {
		if strings.EqualFold(room.Name, name) {
			return room, nil
		}
		names = append(names, room.Name)
	}
	return Room{}, fmt.Errorf("reverb: unknown room %q: use one of %s", name, strings.Join(names, ", "))
}

// Dry returns the preset "dry", which passes sound through bit for bit.
func Dry() Room {
	return Room{Name: "dry", Description: "No room: the sound as it is", Size: 1}
}

// SmallRoom returns the preset "small-room", which rings for 0.5 s.
func SmallRoom() Room {
	return Room{
		Name: "small-room", Description: "A living room, close and short",
		Decay: 500 * time.Millisecond, Wet: 0.25, Size: 1, Damping: 0.4, Diffuse: true,
		Combs:     series(20, 8, 45),
		Allpasses: stages(0.62, 0.7, 1.1, 1.7, 2.6, 3.9, 5.9),
	}
}

// Hall returns the preset "hall", which rings for 1.6 s.
func Hall() Room {
	return Room{
		Name: "hall", Description: "A recital hall, warm and clear",
		Decay: 1600 * time.Millisecond, Wet: 0.3, Size: 1, Damping: 0.4, Diffuse: true,
		Combs:     series(24, 15, 120),
		Allpasses: stages(0.62, 1.3, 2.1, 3.4, 5.3, 8.3, 13.1),
	}
}

// LargeHall returns the preset "large-hall", which rings for 2.5 s.
func LargeHall() Room {
	return Room{
		Name: "large-hall", Description: "A concert hall, wide and full",
		Decay: 2500 * time.Millisecond, Wet: 0.33, Size: 1, Damping: 0.4, Diffuse: true,
		Combs:     series(24, 18, 190),
		Allpasses: stages(0.62, 1.7, 2.8, 4.5, 7.3, 11.8, 19),
	}
}

// Cathedral returns the preset "cathedral", which rings for 4.5 s.
func Cathedral() Room {
	return Room{
		Name: "cathedral", Description: "A stone nave, distant and very long",
		Decay: 4500 * time.Millisecond, Wet: 0.38, Size: 1, Damping: 0.4, Diffuse: true,
		Combs:     series(28, 24, 290),
		Allpasses: stages(0.62, 1.9, 3.1, 5.1, 8.3, 13.4, 21.7, 35),
	}
}

// Schroeder returns the preset "schroeder", the classic network: combs of 29.7,
// 37.1, 41.1 and 43.7 ms, and allpasses of 5 and 1.7 ms. It rings for 2.5 s.
func Schroeder() Room {
	return Room{
		Name: "schroeder", Description: "Schroeder's four combs and two allpasses, with a metallic ring",
		Decay: 2500 * time.Millisecond, Wet: 0.25, Size: 1,
		Combs:     []time.Duration{ms(29.7), ms(37.1), ms(41.1), ms(43.7)},
		Allpasses: stages(usualGain, 5, 1.7),
	}
}

// AllpassChain returns the preset "allpass", Schroeder's other network: five
// allpasses of 100, 68, 60, 19.7 and 5.85 ms. It rings for 1.94 s.
func AllpassChain() Room {
	chain := stages(usualGain, 100, 68, 60, 19.7, 5.85)
	chain[1].Gain = -usualGain
	return Room{
		Name: "allpass", Description: "Schroeder's five allpasses in series, with a fluttering tail",
		Decay: ringTime(chain), Wet: 0.25, Size: 1,
		Allpasses: chain,
	}
}

// Network returns a room like [Schroeder] with delays of your own. Either list
// may be empty. The allpasses have a gain of 0.7, and with no combs Decay is
// the time for which they ring at that gain.
func Network(combs, allpasses []time.Duration) Room {
	room := Schroeder()
	room.Name, room.Description = "network", "A Schroeder network with delays of your own"
	room.Combs, room.Allpasses = slices.Clone(combs), nil
	for _, delay := range allpasses {
		room.Allpasses = append(room.Allpasses, Stage{delay, usualGain})
	}
	if ring := min(ringTime(room.Allpasses), maxDecay); len(combs) == 0 || ring > room.Decay {
		room.Decay = max(ring, minDecay)
	}
	return room
}

// usualGain is Schroeder's gain for an allpass.
const usualGain = 0.7

func ms(milliseconds float64) time.Duration { return scale(time.Millisecond, milliseconds) }

// stages returns allpasses of one gain.
func stages(gain float64, delaysMs ...float64) []Stage {
	out := make([]Stage, len(delaysMs))
	for i, delay := range delaysMs {
		out[i] = Stage{ms(delay), gain}
	}
	return out
}

// series returns n delays from shortest to longest. The steps between them are
// uneven, as even steps would line the echoes up into a flutter.
func series(n int, shortestMs, longestMs float64) []time.Duration {
	out := make([]time.Duration, n)
	for i := range out {
		_, jitter := math.Modf(float64(i*i) * math.Phi)
		out[i] = ms(shortestMs + (longestMs-shortestMs)*(float64(i)+0.7*jitter)/float64(n))
	}
	return out
}
