// Package live runs a session in real time: it joins the keyboard, a source of
// sound, the output, the screen and the recorder.
//
// One goroutine owns the session and never blocks. Sound, keys, the terminal
// and the disk each have a goroutine of their own, so a stall in one of them
// reaches none of the others.
package live

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/internal/output"
	"github.com/guitar/guitar/internal/take"
	"github.com/guitar/guitar/internal/terminal"
	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/reverb"
	"github.com/guitar/guitar/score/keys"
	"github.com/guitar/guitar/streamers"
)

// ErrNoKeyboard is wrapped by the error for live play without a terminal.
var ErrNoKeyboard = errors.New("cannot read keys")

// A Config describes a session. Exactly one of Keys and Score is set.
type Config struct {
	// Keys is played from the keyboard. Score plays by itself, and needs no
	// terminal; Title names it.
	Keys  *streamers.Polyphonic
	Score *streamers.Sequencer
	Title string

	// Sound is Keys or Score as it is to be heard, and SetRoom changes its room.
	Sound   beep.Streamer
	SetRoom func(reverb.Room) error

	// These are what the player can step through. The first of each is in use.
	Instruments []karplus.Instrument
	Rooms       []reverb.Room
	Layouts     []keys.Layout

	// Transpose moves the layouts' notes by semitones. Temperament is the source's.
	Transpose   float64
	Temperament karplus.Temperament

	Output output.Config
	// Precision is the bytes in a sample of a take.
	Precision int
	// Record, if not nil, gets a take from the start. Run discards it if the
	// session cannot begin.
	Record *take.File
	// Display is where the screen goes.
	Display *os.File
}

// A Report is what a session leaves behind, even one that failed.
type Report struct {
	Takes    []take.Part
	Warnings []string
}

// Run plays until the player quits, the score ends, ctx is done, or the output
// fails. However it ends, the terminal is restored and the takes are closed.
func Run(ctx context.Context, config Config) (Report, error) {
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGQUIT)
	defer stop()
	s, err := open(ctx, config)
	if err != nil {
		if config.Record != nil {
			config.Record.Discard()
		}
		if errors.Is(err, context.Canceled) {
			err = nil
		}
		return Report{}, err
	}
	failure := func() error {
		defer s.release() // even after a panic
		return s.run(ctx)
	}()
	return s.finish(failure)
}

// open takes the keyboard and then the output. Nothing is left open if it fails.
func open(ctx context.Context, config Config) (*session, error) {
	tap, err := streamers.NewTap(config.Sound, config.Output.Rate.N(take.Memory))
	if err != nil {
		return nil, err
	}
	keyboard, err := terminal.OpenKeyboard()
	if err != nil && config.Keys != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoKeyboard, err)
	}
	out, err := output.Open(ctx, config.Output, tap)
	if err != nil {
		if keyboard != nil {
			keyboard.Close()
		}
		return nil, err
	}
	return newSession(config, tap, out, keyboard), nil
}

// release silences the output and gives the terminal back.
func (s *session) release() {
	s.out.Close()
	s.view.close()
	if s.keyboard != nil {
		s.keyboard.Close()
	}
}

// finish closes the takes, and returns the first fault. Others become warnings.
func (s *session) finish(failure error) (report Report, err error) {
	var tail [][2]float64
	if _, broken := errors.AsType[*output.SourceError](failure); s.recorder.recording() && !broken {
		tail = s.tail()
	}
	var faults []error
	report.Takes, faults = s.recorder.finish(tail)
	if err = failure; err == nil && len(faults) > 0 {
		err, faults = faults[0], faults[1:]
	}
	for _, fault := range faults {
		report.Warnings = append(report.Warnings, fault.Error())
	}
	if n := s.out.Dropouts(); n > 0 {
		report.Warnings = append(report.Warnings, fmt.Sprintf("dropouts: %d; a longer --buffer than %v makes them rarer", n, s.Output.Buffer))
	}
	return report, err
}
