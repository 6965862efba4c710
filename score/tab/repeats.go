package tab

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/guitar/guitar/score"
)

// A route is the bars in the order of playing, as indexes.
type route struct {
	bars  []bar
	order []int
	marks int
	err   error
}

// playingOrder follows the repeats, endings and da capos.
func playingOrder(bars []bar, w *warnings) ([]int, error) {
	r := route{bars: bars}
	// Where the piece, the open repeat and the current staff's bars begin in order.
	piece, repeat := 0, 0
	entered := make([]int, len(bars))
	firstEnding := -1 // in order
	fine := -1        // in bars
	for i := range bars {
		b := &bars[i]
		entered[i] = len(r.order)
		if b.begins {
			piece = i
		}
		if b.opens || b.begins {
			repeat, firstEnding = len(r.order), -1
		}
		if b.ending == 1 && firstEnding < 0 && closesSoon(bars[i:]) {
			firstEnding = len(r.order)
		}
		r.play(i)
		if b.closes || firstEnding >= 0 && i+1 < len(bars) && bars[i+1].ending == 2 {
			r.repeat(b, repeat, firstEnding, cmp.Or(b.times, 2))
			repeat, firstEnding = len(r.order), -1
		}
		if b.staffTimes > 0 {
			r.repeat(b, entered[i+1-b.staffBars], -1, b.staffTimes)
			repeat, firstEnding = len(r.order), -1
		}
		if b.fine && !b.daCapo {
			fine = i
		}
		if b.daCapo && fine >= piece {
			r.daCapo(piece, fine)
			piece, repeat = i+1, len(r.order)
		} else if b.daCapo || b.jump {
			w.add(unfollowedJump, b.line)
		}
		if r.err != nil {
			return nil, r.err
		}
	}
	return r.order, nil
}

// closesSoon reports whether bars begin with what could be a first ending.
func closesSoon(bars []bar) bool {
	const longestEnding = 8
	for i := range min(len(bars), longestEnding) {
		if i > 0 && (bars[i].opens || bars[i].ending != 0) {
			return bars[i].ending == 2
		}
		if bars[i].closes {
			return true
		}
	}
	return false
}

func (r *route) play(i int) {
	for _, e := range r.bars[i].events {
		r.marks += len(e.marks)
	}
	switch {
	case r.marks > score.MaxNotes:
		r.err = errTooManyNotes
	case len(r.order) == maxBars:
		r.err = errTooManyBars
	default:
		r.order = append(r.order, i)
	}
}

// repeat plays the route from a place on until it has been heard so many times.
// The last time leaves out the first ending, if there is one.
func (r *route) repeat(b *bar, from, firstEnding, times int) {
	if times > score.MaxRepeats {
		r.err = &score.SyntaxError{Line: b.line,
			Err: fmt.Errorf("%w: a passage may be played up to %d times", score.ErrTooLarge, score.MaxRepeats)}
	}
	passage := slices.Clip(r.order[from:])
	for pass := 2; pass <= times; pass++ {
		if pass == times && firstEnding >= from {
			passage = passage[:firstEnding-from]
		}
		for _, i := range passage {
			if r.err != nil {
				return
			}
			r.play(i)
		}
	}
}

// daCapo plays from one bar through another, by custom without repeats.
func (r *route) daCapo(from, through int) {
	skipping := false
	for i := from; i <= through && r.err == nil; i++ {
		b := &r.bars[i]
		skipping = skipping && b.ending != 2 || b.ending == 1 && closesSoon(r.bars[i:through+1]) && i < through
		if !skipping {
			r.play(i)
		}
		skipping = skipping && !b.closes
	}
}
