package tab

import (
	"math"
	"slices"

	"github.com/guitar/guitar/score"
)

// apply returns the tuning that the prose gives to an instrument.
func (p *tuningProse) apply(usual score.Tuning) score.Tuning {
	if tuning := respell(usual, p.spelled); tuning != nil && !slices.Equal(tuning, usual) {
		return tuning
	}
	tuning, guitar := slices.Clone(usual), score.StandardTuning()
	down := p.down
	if p.named != nil && (len(usual) == 6 || isBass(usual)) {
		// A bass has a guitar's four thickest strings.
		for i := range min(len(tuning), 6) {
			tuning[i] += p.named[i] - guitar[i]
		}
		if p.named[1] != guitar[1] {
			down = 0 // the name includes it
		}
	}
	for i := range tuning {
		tuning[i] -= down
		number := len(tuning) - i
		if isBass(usual) && len(usual) == 4 && p.single[number-1] == "" {
			number += 2
		}
		if note := p.single[number-1]; note != "" {
			if pitch := nearest(float64(semitone(note)), usual[i]); math.Abs(pitch-usual[i]+1) <= 3 {
				tuning[i] = pitch
			}
		}
	}
	return tuning
}

// respell tunes each usual string to a note of spelled, in whichever order moves
// them less. It returns nil if they can't be this instrument's.
func respell(usual, spelled score.Tuning) score.Tuning {
	if len(spelled) != len(usual) {
		return nil
	}
	forward, backward := make(score.Tuning, len(usual)), make(score.Tuning, len(usual))
	var lead float64
	for i, pitch := range usual {
		forward[i], backward[i] = nearest(spelled[i], pitch), nearest(spelled[len(usual)-1-i], pitch)
		lead += math.Abs(forward[i]-pitch) - math.Abs(backward[i]-pitch)
	}
	if lead > 2 {
		forward = backward
	}
	// The usual notes in another order are a slip of the pen.
	if slices.IsSorted(usual) && !slices.IsSorted(forward) || slices.Equal(classes(usual), classes(spelled)) {
		return nil
	}
	return forward
}

// nearest returns the octave of pitch to which a usual string could be tuned: up
// to a fifth down, or a third up.
func nearest(pitch, usual float64) float64 {
	return pitch + 12*math.Ceil((usual-7-pitch)/12)
}

// classes returns the notes of a tuning without their octaves, in order of pitch.
func classes(t score.Tuning) []float64 {
	all := make([]float64, len(t))
	for i, pitch := range t {
		all[i] = math.Mod(pitch, 12)
	}
	slices.Sort(all)
	return all
}
