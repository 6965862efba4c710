package textfile

import (
	"strings"
	"unicode/utf8"
)

const (
	enDash = "–"
	emDash = "—"
)

// dashWidths is the number of hyphens that each long dash stands for.
type dashWidths struct{ en, em int }

// restoreHyphens replaces long dashes. Word processors and blogs make them of
// one, two or three hyphens, which matters to the columns of a tablature, so
// the widths taken are those that bring most neighbouring lines to one length.
func restoreHyphens(lines []Line) {
	best, most := dashWidths{1, 1}, 0
	for _, widths := range []dashWidths{{1, 1}, {1, 2}, {2, 3}, {2, 2}, {1, 3}} {
		if n := widths.aligned(lines); n > most {
			best, most = widths, n
		}
	}
	en, em := strings.Repeat("-", best.en), strings.Repeat("-", best.em)
	for i := range lines {
		lines[i].Text = strings.ReplaceAll(strings.ReplaceAll(lines[i].Text, enDash, en), emDash, em)
	}
}

// aligned counts the ruled lines that are as long as the one above.
func (w dashWidths) aligned(lines []Line) int {
	count, above := 0, 0
	for _, line := range lines {
		text := line.Text[:strings.LastIndex(line.Text, "|")+1]
		if len(text) < len(line.Text)/2 {
			text = strings.TrimRight(line.Text, " ")
		}
		en, em := strings.Count(text, enDash), strings.Count(text, emDash)
		length := utf8.RuneCountInString(text) + en*(w.en-1) + em*(w.em-1)
		if dashes := strings.Count(text, "-") + en + em; dashes < 3 || dashes <= strings.Count(strings.TrimSpace(text), " ") {
			length = 0 // words with a dash among them, and no rule
		}
		if length > 0 && length == above {
			count++
		}
		above = length
	}
	return count
}
