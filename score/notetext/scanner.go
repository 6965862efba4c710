package notetext

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/guitar/guitar/internal/textfile"
)

// A word is a piece of the text with its place. The zero word is the text's end.
type word struct {
	text         string
	line, column int
}

// A scanner cuts lines into words, and leaves out commas and comments. A bar
// line is a word by itself.
type scanner struct {
	lines        []textfile.Line // those not yet begun
	rest         string          // of the current line
	line, column int             // where rest starts
	last, ahead  word
}

func newScanner(lines []textfile.Line) *scanner {
	s := &scanner{lines: lines}
	s.next()
	return s
}

func (s *scanner) peek() word { return s.ahead }

func (s *scanner) next() word {
	s.last, s.ahead = s.ahead, s.scan()
	return s.last
}

func (s *scanner) scan() word {
	for {
		s.take(len(s.rest) - len(strings.TrimLeftFunc(s.rest, isSeparator)))
		if s.rest != "" && s.rest[0] != '#' {
			w := word{line: s.line, column: s.column}
			w.text = s.take(wordSize(s.rest))
			return w
		}
		if len(s.lines) == 0 {
			return word{}
		}
		s.rest, s.line, s.column = s.lines[0].Text, s.lines[0].Number, 1
		s.lines = s.lines[1:]
	}
}

func (s *scanner) take(size int) string {
	text := s.rest[:size]
	s.rest, s.column = s.rest[size:], s.column+utf8.RuneCountInString(text)
	return text
}

func isSeparator(r rune) bool { return r == ',' || unicode.IsSpace(r) }

// wordSize returns the bytes of the word that starts text. A chord's brackets
// may hold commas and spaces.
func wordSize(text string) int {
	const longestChord = 32
	from := 0
	switch text[0] {
	case '|':
		return 1
	case '[':
		from = max(strings.IndexByte(text[:min(len(text), longestChord)], ']'), 0)
	}
	if size := strings.IndexFunc(text[from:], func(r rune) bool { return r == '|' || isSeparator(r) }); size >= 0 {
		return from + size
	}
	return len(text)
}
