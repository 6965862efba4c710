// Package scoretest has what the tests of every reader need.
package scoretest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/guitar/guitar/internal/textfile"
	"github.com/guitar/guitar/score"
)

// A Reader is the Read function of a format.
type Reader func(io.Reader, score.Options) (*score.Score, error)

// Must reads a text that has no fault.
func (read Reader) Must(t *testing.T, text string, opts score.Options) *score.Score {
	t.Helper()
	s, err := read(strings.NewReader(text), opts)
	if err != nil {
		t.Fatalf("%.80q: %v", text, err)
	}
	Check(t, s)
	return s
}

// Gives checks that each text gives the notes with a [Summary].
func (read Reader) Gives(t *testing.T, summaries map[string]string) {
	t.Helper()
	for text, want := range summaries {
		if got := Summary(read.Must(t, text, score.Options{})); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// Survive checks that any data gives a sound score, or one printable line.
func (read Reader) Survive(t *testing.T, data []byte) {
	t.Helper()
	s, err := read(bytes.NewReader(data), score.Options{})
	if err == nil {
		Check(t, s)
	} else if text := err.Error(); text != textfile.Printable(text) || len(text) > 400 {
		t.Fatalf("the error is not one short printable line: %q", text)
	}
}

// SavedForms checks that a text gives one score however it is saved.
func (read Reader) SavedForms(t *testing.T, text string) {
	t.Helper()
	var wide []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	want := read.Must(t, text, score.Options{})
	for name, saved := range map[string]string{
		"marked":       "\uFEFF" + text,
		"UTF-16":       string(wide),
		"CRLF":         strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(text, "\n", "\r"),
		"doubled":      strings.ReplaceAll(text, "\n", "\n\n"),
		"indented":     "    " + strings.ReplaceAll(text, "\n", "\n    "),
		"no final end": strings.TrimSuffix(text, "\n"),
		"typeset":      strings.NewReplacer(" ", "\u00A0", "-", "–", "'", "’").Replace(text),
	} {
		if got := read.Must(t, saved, score.Options{}); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %s, want %s", name, Summary(got), Summary(want))
		}
	}
}

// Scale benchmarks the reader on an input of n parts and on one of 10n.
func (read Reader) Scale(b *testing.B, n int, input func(parts int) string) {
	b.Helper()
	for _, times := range []int{1, 10} {
		b.Run(fmt.Sprint(times, "x"), func(b *testing.B) {
			text := input(times * n)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := read(strings.NewReader(text), score.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// Summary writes the notes as NAME@START+LENGTH, in seconds.
func Summary(s *score.Score) string {
	var notes []string
	for _, n := range s.Notes {
		notes = append(notes, fmt.Sprintf("%s@%.4g+%.4g", score.PitchName(n.Pitch), n.Start.Seconds(), n.Length.Seconds()))
	}
	return strings.Join(notes, " ")
}

// Check fails unless s is sorted and within the limits, with every field in its
// range.
func Check(t *testing.T, s *score.Score) {
	t.Helper()
	var last time.Duration
	points := 0
	for i, n := range s.Notes {
		if n.Start < last || n.Length < 0 || n.Start+n.Length > score.MaxLength ||
			!within(n.Pitch, 0, 127) || !within(n.Velocity, 0, 1) || !within(n.Pan, -1, 1) ||
			!within(n.Vibrato, 0, 12) || !within(n.Sustain, 0, 100) || !within(n.PickPosition, 0, 1) ||
			!curveWithin(n.Bend, -127, 127) || !curveWithin(n.Volume, 0, 1) || !curveWithin(n.Tremolo, 0, 100) {
			t.Fatalf("note %d is out of order or range: %+v", i, n)
		}
		last = n.Start
		points += len(n.Bend) + len(n.Volume) + len(n.Tremolo)
	}
	if len(s.Notes) > score.MaxNotes || points > score.MaxPoints {
		t.Fatalf("%d notes and %d points are past the limits", len(s.Notes), points)
	}
	if s.Format == "" || !within(s.Tempo, 0, 1e9) || !slices.IsSorted(s.Bars) {
		t.Fatalf("format %q, tempo %g, bars %v", s.Format, s.Tempo, s.Bars)
	}
	for _, warning := range s.Warnings {
		if warning != textfile.Printable(warning) {
			t.Fatalf("warning %q", warning)
		}
	}
}

func within(x, low, high float64) bool { return x >= low && x <= high }

func curveWithin(c score.Curve, low, high float64) bool {
	var last time.Duration
	for _, p := range c {
		if p.At < last || !within(p.Value, low, high) {
			return false
		}
		last = p.At
	}
	return true
}
