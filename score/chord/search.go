package chord

import (
	"math"
	"slices"

	"github.com/guitar/guitar/score"
)

// What makes one shape worse than another.
const (
	costPosition  = 3  // each fret up the neck
	costFinger    = 2  // each finger
	costSpan      = 1  // times the square of the stretch in frets
	costFiveFrets = 15 // a stretch that only large hands make
	costMutedLow  = 4  // each string left out below the bass, if four remain
	costMuted     = 10 // each other string left out
	costMutedMid  = 16 // each string damped inside it
	costOmission  = 3  // each optional tone left out
	costInversion = 60 // a bass that isn't the root, on an instrument with bass strings
)

// A searcher tries the shapes within reach of each hand position in turn.
type searcher struct {
	chord
	open      []int // MIDI pitches of the strings
	inversion int   // its cost on this instrument
	position  int   // the first finger's fret
	shape     Shape
	best      Shape
	bestCost  int
}

// search returns the easiest full shape for c, or nil if there is none.
func search(c chord, tuning score.Tuning) Shape {
	s := searcher{chord: c, open: keys(tuning), inversion: costInversion, shape: make(Shape, len(tuning)), bestCost: math.MaxInt}
	if slices.Min(s.open) >= 55 {
		s.inversion = 2 // a ukulele or mandolin has no bass to speak of
	}
	for s.position = 1; s.position <= 12; s.position++ {
		s.try(0, 0, 0, s.position*costPosition)
	}
	return s.best
}

func keys(tuning score.Tuning) []int {
	open := make([]int, len(tuning))
	for i, pitch := range tuning {
		open[i] = int(math.Round(pitch))
	}
	return open
}

// try fills the shape from string i on. The strings before it sound the tones
// heard, with some fingers beyond the first, and cost at least cost.
func (s *searcher) try(i int, heard tones, fingers, cost int) {
	missing := (s.tones&^s.optional | s.bass) &^ heard
	if fingers > 3 || cost >= s.bestCost || missing.count() > len(s.open)-i {
		return
	}
	if i == len(s.open) {
		s.judge(heard, cost)
		return
	}
	for _, fret := range [...]int{0, s.position, s.position + 1, s.position + 2, s.position + 3, s.position + 4} {
		tone := s.tone(s.open[i] + fret)
		if tone&(s.tones|s.bass&^heard) == 0 {
			continue
		}
		s.shape[i] = fret
		if fret > s.position {
			s.try(i+1, heard|tone, fingers+1, cost+costFinger)
		} else {
			s.try(i+1, heard|tone, fingers, cost)
		}
	}
	s.shape[i] = Muted
	if heard == 0 && len(s.open)-i > 4 {
		s.try(i+1, heard, fingers, cost+costMutedLow)
	} else {
		s.try(i+1, heard, fingers, cost+costMuted)
	}
}

// judge adds the costs that only a whole shape shows, and keeps the best.
func (s *searcher) judge(heard tones, cost int) {
	lowest, gap, sounding := math.MaxInt, 0, false
	onPosition, barred, broken := 0, false, false
	for i, fret := range s.shape {
		if fret == Muted {
			gap++
			continue
		}
		if sounding {
			cost += gap * (costMutedMid - costMuted)
		}
		lowest, gap, sounding = min(lowest, s.open[i]+fret), 0, true
		if fret == s.position {
			onPosition, barred = onPosition+1, true
		}
		broken = broken || barred && fret == 0
	}
	if s.tone(lowest) != s.bass {
		if s.bass != root && s.inversion == costInversion {
			return // the name asked for its bass
		}
		cost += s.inversion
	}
	beyond := 0
	for _, fret := range s.shape {
		if fret > s.position {
			beyond++
		}
	}
	if !broken {
		onPosition = min(onPosition, 1) // one finger bars them all
	}
	if onPosition+beyond > 4 || onPosition == 0 && beyond > 0 {
		return
	}
	span := max(slices.Max(s.shape)-s.position, 0)
	if span == 4 {
		cost += costFiveFrets
	}
	cost += onPosition*costFinger + span*span*costSpan + (s.tones&^heard).count()*costOmission
	if cost < s.bestCost {
		s.best, s.bestCost = slices.Clone(s.shape), cost
	}
}
