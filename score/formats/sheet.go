package formats

import (
	"regexp"
	"strings"

	"github.com/guitar/guitar/internal/textfile"
	"github.com/guitar/guitar/score/chord"
)

var (
	lyricWord = regexp.MustCompile(`^\pL[\p{Ll}'-]*[aeiouy][\p{Ll}'-]*[,.!?]*$|^\p{Lu}{3,}$`)
	// chordInLyric matches ChordPro, as in "[G]Amazing [C]grace".
	chordInLyric = regexp.MustCompile(`\[[A-G][^\]\s]{0,8}\] ?\pL\p{Ll}{2}`)
)

// linesUnderChords counts the lines of words that have chords over or in them.
func linesUnderChords(lines []textfile.Line) int {
	const sample = 200
	count, underChords := 0, false
	for _, line := range lines[:min(len(lines), sample)] {
		text, _, _ := strings.Cut(" "+line.Text[:min(len(line.Text), sample)], " #")
		words := strings.Fields(text)
		chords, lyrics := 0, 0
		for _, word := range words {
			if _, err := chord.Find(word, nil); err == nil {
				chords++
			} else if strings.EqualFold(word, "tempo") || strings.EqualFold(word, "instrument") {
				chords, lyrics, text = 0, 0, ""
				break
			} else if lyricWord.MatchString(word) {
				lyrics++
			}
		}
		if underChords && 2*lyrics > len(words) || lyrics > 0 && chordInLyric.MatchString(text) {
			count++
		}
		if len(words) > 0 {
			underChords = chords == len(words)
		}
	}
	return count
}
