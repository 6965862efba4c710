package keys

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/guitar/guitar/internal/textfile"
	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/internal/draft"
)

// Read reads a text of key presses. Each character lasts a beat, at 120 a
// minute unless opts says otherwise: it is a key of the layout, Space included,
// or else a rest, as a line end is. Indentation that several lines all share is
// dropped. A layout with no keys stands for piano.
func Read(r io.Reader, layout Layout, opts score.Options) (*score.Score, error) {
	data, err := draft.Text(r, opts)
	if err != nil {
		return nil, err
	}
	if len(layout.Keys) == 0 {
		layout, _ = Named("piano")
	}
	s := draft.Score{Score: score.Score{Format: "keys", Tempo: cmp.Or(opts.Tempo, draft.Tempo)}}
	if opts.Tuning != nil || opts.Capo != 0 {
		if layout, err = layout.Tuned(opts); err != nil {
			return nil, err
		}
	}
	byRune := make(map[rune]Key)
	for _, key := range layout.Keys {
		byRune[key.Rune] = key
		if key.fingering != (fingering{}) && s.Tuning == nil {
			chords := draft.NewChords(opts)
			s.Tuning, s.Capo = chords.Tuning, chords.Capo
		}
	}

	beat, beats := 60/s.Tempo, 0.0
	for _, r := range presses(data) {
		start, end := draft.Duration(beats*beat), draft.Duration((beats+1)*beat)
		for _, note := range byRune[r].Notes {
			note.Start = min(start+note.Start, end)
			note.Length, note.Ring = end-note.Start, note.Instrument == draft.Drum
			if err := s.Add(note); err != nil {
				return nil, err
			}
		}
		beats++
	}
	if len(s.Notes) == 0 {
		return nil, fmt.Errorf("%w: no character of the text is a key of the layout %s", score.ErrNoNotes, layout.Name)
	}
	return s.Finish(), nil
}

// presses returns the text with plain characters and line ends.
func presses(data []byte) string {
	// A line of spaces is music here, so spaces are hidden from Lines.
	const space = '\uE000'
	lines := textfile.Lines([]byte(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Zs, r) {
			return space
		}
		return r
	}, norm.NFC.String(textfile.Decode(data)))))

	indent, count := "", 0
	for _, line := range lines {
		rest := strings.TrimLeft(line.Text, "\t"+string(space))
		if rest == "" {
			continue
		}
		if count++; count == 1 {
			indent = line.Text[:len(line.Text)-len(rest)]
		}
		indent = sharedStart(indent, line.Text)
	}
	if count < 2 {
		indent = ""
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimPrefix(line.Text, indent))
		text.WriteByte('\n')
	}
	return strings.ReplaceAll(text.String(), string(space), " ")
}

func sharedStart(a, b string) string {
	for i, r := range a {
		if !strings.HasPrefix(b[i:], string(r)) {
			return a[:i]
		}
	}
	return a
}
