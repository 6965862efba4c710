package streamers

import (
	"time"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/score"
)

// smoothing is the time over which a step in a curve is spread, so that it doesn't click.
const smoothing = 4 * time.Millisecond

// A follower turns a note's curve into a series of straight moves. Times are frames
// since the note began.
type follower struct {
	ahead score.Curve // the points that are not yet reached
	goal  float64     // where the last move ends
	wake  int64       // when the next move may begin
}

// follow starts on a curve and returns its opening value, which is rest if it is empty.
func (f *follower) follow(curve score.Curve, rest float64) float64 {
	*f = follower{ahead: curve, goal: rest, wake: never}
	for i, point := range curve {
		if i > 0 && point.At > 0 {
			break
		}
		f.goal, f.wake = point.Value, 0
	}
	return f.goal
}

// reach passes the points up to now, and returns the value there.
func (f *follower) reach(rate beep.SampleRate, now int64) float64 {
	value := f.goal
	f.wake = never
	for len(f.ahead) > 0 {
		if at := frameAt(rate, f.ahead[0].At); at > now {
			f.wake = at
			break
		}
		value, f.ahead = f.ahead[0].Value, f.ahead[1:]
	}
	return value
}

// move returns the frames in which to reach f.goal from now on, or 0 to carry on as before.
func (f *follower) move(rate beep.SampleRate, now int64) int64 {
	if now < f.wake {
		return 0
	}
	if value := f.reach(rate, now); value != f.goal {
		frames := frameAt(rate, smoothing)
		f.goal, f.wake = value, now+frames
		return frames
	}
	if len(f.ahead) == 0 || f.ahead[0].Value == f.goal {
		return 0
	}
	f.goal = f.ahead[0].Value
	return f.wake - now
}
