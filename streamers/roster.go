package streamers

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"sync"

	"github.com/gopxl/beep/v2"

	"github.com/guitar/guitar/karplus"
	"github.com/guitar/guitar/score"
)

// A roster builds sections as they are first asked for, so that the streaming goroutine
// never has to. It is safe for concurrent use.
type roster struct {
	rate     beep.SampleRate
	settings settings

	mu       sync.Mutex
	lead     *section            // plays the notes that name no instrument
	sections map[string]*section // by name, in lower case
}

func newRoster(rate beep.SampleRate, options []Option) (*roster, error) {
	settings, err := newSettings(options)
	if err != nil {
		return nil, err
	}
	r := &roster{rate: rate, settings: settings, sections: map[string]*section{}}
	_, err = r.setLead(settings.instrument)
	return r, err
}

func (r *roster) setLead(instrument karplus.Instrument) (*section, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	s := r.sections[strings.ToLower(instrument.Name)]
	if s == nil || !reflect.DeepEqual(s.instrument, instrument) {
		var err error
		if s, err = r.build(instrument); err != nil {
			return nil, err
		}
	}
	r.lead = s
	return s, nil
}

// named returns the section for the instrument that a note names.
func (r *roster) named(name string) (*section, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if name == "" {
		return r.lead, nil
	}
	if s := r.sections[strings.ToLower(name)]; s != nil {
		return s, nil
	}
	for _, instrument := range r.settings.named {
		if strings.EqualFold(instrument.Name, name) {
			return r.build(instrument)
		}
	}
	instrument, err := karplus.Named(name)
	if err != nil {
		return nil, err
	}
	return r.build(instrument)
}

func (r *roster) build(instrument karplus.Instrument) (*section, error) {
	s, err := newSection(r.rate, instrument, r.settings.voices, r.settings.seed)
	if err != nil {
		return nil, err
	}
	r.sections[strings.ToLower(instrument.Name)] = s
	return s, nil
}

// hz returns a note's frequency. A drum's pitch is a name, which no temperament changes.
func (r *roster) hz(note *score.Note, s *section) float64 {
	if note.Absolute || s.drums() {
		return karplus.Temperament{}.Hz(note.Pitch)
	}
	return r.settings.temperament.Hz(note.Pitch)
}

// cast checks a note, and returns the section that is to play it.
func (r *roster) cast(note *score.Note) (*section, error) {
	s, err := r.named(note.Instrument)
	if err == nil {
		err = checkNote(note)
	}
	if err == nil && !(s.drums() && math.Abs(note.Pitch) < 1000) { // any key has a nearest drum
		err = checkHz(r.rate, r.hz(note, s))
	}
	if err != nil {
		return nil, fmt.Errorf("the note at %.3f s: %w", note.Start.Seconds(), err)
	}
	return s, nil
}
