package reverb

import (
	"math"
	"time"

	"github.com/gopxl/beep/v2"
)

// schroederDesign builds a room from its delays as they are given, to the
// nearest frame, and alike on both channels.
func schroederDesign(rate beep.SampleRate, room Room) design {
	var p path
	stages := scaleStages(room.Allpasses, room.Size)
	if len(room.Combs) == 0 {
		setRingTime(stages, room.Decay)
	}
	for _, stage := range stages {
		p.allpasses = append(p.allpasses, tuneAllpass(nearestFrames(rate, stage.Delay), stage, room.Decay))
	}
	for _, delay := range room.Combs {
		p.combs = append(p.combs, tuneComb(rate, nearestFrames(rate, scale(delay, room.Size)), room))
	}
	normalise(p.combs, 1)
	return design{mid: p, side: p}
}

func scaleStages(stages []Stage, factor float64) []Stage {
	scaled := make([]Stage, len(stages))
	for i, stage := range stages {
		scaled[i] = Stage{scale(stage.Delay, factor), stage.Gain}
	}
	return scaled
}

// ringTime returns the decay time of the slowest stage.
func ringTime(stages []Stage) (slowest time.Duration) {
	for _, stage := range stages {
		slowest = max(slowest, Decay(stage.Delay, stage.Gain))
	}
	return slowest
}

// setRingTime scales the decay time of every stage alike, so that the slowest
// becomes decay.
func setRingTime(stages []Stage, decay time.Duration) {
	slowest := ringTime(stages)
	if slowest == 0 {
		return
	}
	for i, stage := range stages {
		gain := math.Pow(math.Abs(stage.Gain), float64(slowest)/float64(decay))
		stages[i].Gain = math.Copysign(gain, stage.Gain)
	}
}
