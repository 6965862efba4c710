package main

import (
	"io"
	"sync"
	"time"

	"github.com/gopxl/beep/v2"
	"github.com/schollz/progressbar/v3"
)

// A progress shows a bar as its Streamer is read, once that has taken a noticeable time.
type progress struct {
	beep.Streamer
	w           io.Writer
	began       time.Time
	done, total int64 // frames; the total is -1 if it is not known

	mu     sync.Mutex // an interrupt erases the bar while Stream may still be running
	bar    *progressbar.ProgressBar
	erased bool
}

func newProgress(w io.Writer, sound beep.Streamer, frames int64) *progress {
	return &progress{Streamer: sound, w: w, began: time.Now(), total: frames}
}

func (p *progress) Stream(samples [][2]float64) (n int, ok bool) {
	n, ok = p.Streamer.Stream(samples)
	if p.done += int64(n); time.Since(p.began) > 300*time.Millisecond {
		p.draw()
	}
	return n, ok
}

// draw and erase ignore a terminal that fails, since the work matters more than its picture.
func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.erased {
		return
	}
	if p.bar == nil {
		if p.total <= 0 {
			p.total = -1
		}
		p.bar = progressbar.NewOptions64(p.total, progressbar.OptionSetWriter(p.w), progressbar.OptionSetDescription("writing"),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	done := p.done
	if p.total > 0 {
		done = min(done, p.total-1) // the tail comes after the total
	}
	_ = p.bar.Set64(done)
}

func (p *progress) erase() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.erased = true; p.bar != nil {
		_ = p.bar.Clear()
	}
}
