// Package tab reads ASCII tablature.
package tab

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/guitar/guitar/internal/textfile"
	"github.com/guitar/guitar/score"
)

// Detect reports whether data is a text that holds a staff of tablature.
func Detect(data []byte) bool { return len(staves(data)) > 0 }

func staves(data []byte) (found [][]string) {
	var run []string
	for _, line := range append(textfile.Lines(data), textfile.Line{}) {
		if strings.Count(line.Text, "-")+strings.Count(line.Text, "=") >= 6 {
			run = append(run, line.Text)
			continue
		}
		if len(run) == 6 {
			found = append(found, run)
		}
		run = nil
	}
	return found
}

// Read reads a tab.
func Read(r io.Reader, opts score.Options) (*score.Score, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	data, err := textfile.ReadAll(r)
	if err != nil {
		return nil, err
	}
	const step = 70 * time.Millisecond
	s := &score.Score{Format: "tab", Tempo: 100, Tuning: score.StandardTuning()}
	var at time.Duration
	for _, staff := range staves(data) {
		for i, line := range staff {
			for col, c := range []byte(line) {
				if c >= '0' && c <= '9' {
					s.Notes = append(s.Notes, score.Note{Start: at + time.Duration(col)*step, Length: time.Second,
						Pitch: s.Tuning[5-i] + float64(c-'0'), Velocity: 0.75, String: i + 1, Ring: true})
				}
			}
		}
		at += time.Duration(len(staff[0])) * step
	}
	if len(s.Notes) == 0 {
		return nil, fmt.Errorf("%w: found no staff of tablature", score.ErrNoNotes)
	}
	s.Sort()
	return s, nil
}
