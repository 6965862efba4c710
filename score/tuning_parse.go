package score

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// ParseTuning reads a tuning in any letter case. It may be
//
//   - notes from the thickest string: "DADGAD", "D A D F# B E", "BEADG" or
//     "E2 A2 D3 G3 B3 E4";
//   - a name: "standard", "drop-d", "open g", "Eb standard", "half step down";
//   - an instrument: "bass", "5-string bass", "7-string", "ukulele", "mandolin".
//
// A note with no octave takes the one nearest to that string of the instrument
// that the notes resemble most. Such notes may also run from the thinnest
// string, as "EBGDAE" does, where only that order makes sense.
func ParseTuning(text string) (Tuning, error) {
	plain := strings.NewReplacer("♭", "b", "♯", "#", "½", "half").Replace(strings.ToLower(text))
	words := strings.FieldsFunc(plain, func(r rune) bool { return strings.ContainsRune(" \t\u00a0-–_,", r) })
	words = slices.DeleteFunc(words, func(word string) bool { return word == "tuning" })
	tuning := namedTuning(strings.Join(words, ""))
	if tuning == nil {
		tuning = spelledTuning(strings.Join(words, " "))
	}
	if tuning == nil {
		return nil, fmt.Errorf("unknown tuning %.40q: give notes from the thickest string, such as DADGAD or "+
			"\"E2 A2 D3 G3 B3 E4\", or one of standard, drop-d, open-g, open-d, open-e, half-step-down, "+
			"7-string, bass, 5-string-bass, ukulele, mandolin, banjo, lute", text)
	}
	if err := tuning.Validate(); err != nil {
		return nil, err
	}
	return slices.Clone(tuning), nil
}

type nameAndTuning struct {
	names  string // separated by spaces
	tuning Tuning
}

// instrumentTunings are the models for notes with no octave. Of two that fit
// equally well, the earlier wins.
var instrumentTunings = []nameAndTuning{
	{"standard std normal guitar", StandardTuning()},
	{"bass standardbass bassstandard 4stringbass", Tuning{28, 33, 38, 43}},
	{"5stringbass bass5", Tuning{23, 28, 33, 38, 43}},
	{"7string 7stringguitar", Tuning{35, 40, 45, 50, 55, 59, 64}},
	{"8string 8stringguitar", Tuning{30, 35, 40, 45, 50, 55, 59, 64}},
	{"ukulele uke", Tuning{67, 60, 64, 69}},
	{"baritoneukulele", Tuning{50, 55, 59, 64}},
	{"mandolin", Tuning{55, 62, 69, 76}},
	{"banjo", Tuning{67, 50, 55, 59, 62}},
}

var otherTunings = []nameAndTuning{
	{"doubledropd", Tuning{38, 45, 50, 55, 59, 62}},
	{"bassdropd dropdbass", Tuning{26, 33, 38, 43}},
	{"6stringbass bass6 beadgc", Tuning{23, 28, 33, 38, 43, 48}},
	{"opena", Tuning{40, 45, 52, 57, 61, 64}},
	{"openc", Tuning{36, 43, 48, 55, 60, 64}},
	{"opend", Tuning{38, 45, 50, 54, 57, 62}},
	{"opendm opendminor", Tuning{38, 45, 50, 53, 57, 62}},
	{"opene", Tuning{40, 47, 52, 56, 59, 64}},
	{"openem openeminor", Tuning{40, 47, 52, 55, 59, 64}},
	{"openg", Tuning{38, 43, 50, 55, 59, 62}},
	{"opengm opengminor", Tuning{38, 43, 50, 55, 58, 62}},
	{"lute vihuela", Tuning{40, 45, 50, 54, 59, 64}},
	{"baritone", Tuning{35, 40, 45, 50, 54, 59}},
}

var (
	tuningSynonyms = strings.NewReplacer("dropped", "drop", "strings", "string", "flat", "b", "sharp", "#", "major", "",
		"four", "4", "five", "5", "six", "6", "seven", "7", "eight", "8", "1/2", "half", "semitone", "halfstep")
	droppedName    = regexp.MustCompile(`^drop([a-g][#b]?)$`)
	transposedName = regexp.MustCompile(`^(?:standard([a-g][#b]?)|([a-g][#b]?)(?:standard)?)$`)
	loweredName    = regexp.MustCompile(`^(down)?(?:a|one|1)?(half|whole|full)?(?:step|tone)(down)?$`)
)

// namedTuning returns the tuning with a name written as one lower-case word, or nil.
func namedTuning(name string) Tuning {
	name = tuningSynonyms.Replace(name)
	for _, row := range slices.Concat(instrumentTunings, otherTunings) {
		if slices.Contains(strings.Fields(row.names), name) {
			return row.tuning
		}
	}
	belowE := func(note string) float64 { return math.Mod(16-letterClass(note), 12) }
	tuning := StandardTuning()
	var down float64
	if m := droppedName.FindStringSubmatch(name); m != nil && belowE(m[1]) >= 2 {
		tuning[0] -= 2
		down = belowE(m[1]) - 2
	} else if m := transposedName.FindStringSubmatch(name); m != nil {
		down = belowE(m[1] + m[2])
	} else if m := loweredName.FindStringSubmatch(name); m != nil && m[1] != m[3] {
		down = 2
		if m[2] == "half" {
			down = 1
		}
	} else {
		return nil
	}
	for i := range tuning {
		tuning[i] -= down
	}
	return tuning
}

// letterClass returns the semitones above C, from -1 to 12, of a note such as "f#".
func letterClass(note string) float64 {
	class := strings.IndexByte("c.d.ef.g.a.b", note[0])
	return float64(class + strings.Count(note[1:], "#") - strings.Count(note[1:], "b"))
}

// spelledTuning returns the likeliest tuning that text spells out, or nil.
func spelledTuning(text string) Tuning {
	const longest = 64 // more than twelve notes need; it bounds the number of readings
	if len(text) > longest {
		return nil
	}
	var best Tuning
	least := math.Inf(1)
	try := func(notes []string, handicap float64) {
		for _, model := range tuningModels(len(notes)) {
			if tuning, misfit := fitTuning(notes, model); misfit+handicap < least {
				best, least = tuning, misfit+handicap
			}
		}
	}
	splitTuning(text, nil, func(notes []string) {
		// Between two readings of a "b", prefer a usual number of strings.
		handicap := 0.0
		if len(notes) < 4 || len(notes) > 8 {
			handicap = 2
		}
		try(notes, handicap)
		if len(notes) >= 4 && !strings.ContainsAny(text, "0123456789") {
			reversed := slices.Clone(notes)
			slices.Reverse(reversed)
			try(reversed, handicap+1.25)
		}
	})
	return best
}

// splitTuning calls found with each way to cut text into at most twelve notes.
// There may be several, since "gb" is one note or two.
func splitTuning(text string, notes []string, found func([]string)) {
	text = strings.TrimLeft(text, " ")
	if text == "" && len(notes) > 0 {
		found(notes)
	}
	if text == "" || text[0] < 'a' || text[0] > 'g' || len(notes) == 12 {
		return
	}
	cut := func(n int) {
		if n < len(text) && text[n] >= '0' && text[n] <= '9' {
			n++
		}
		splitTuning(text[n:], append(notes, text[:n]), found)
	}
	accidental := len(text) > 1 && (text[1] == '#' || text[1] == 'b')
	if accidental {
		cut(2)
	}
	// A word such as "gb" or "gb3" among other words is one note.
	if word, _, spaced := strings.Cut(text, " "); !accidental || !spaced || len(word) > 3 {
		cut(1)
	}
}

// tuningModels returns the usual tunings of instruments with n strings. The last
// is a guitar's thinnest strings, continued downwards in fourths.
func tuningModels(n int) []Tuning {
	var models []Tuning
	for _, row := range instrumentTunings {
		if len(row.tuning) == n {
			models = append(models, row.tuning)
		}
	}
	guitar := StandardTuning()
	for len(guitar) < n {
		guitar = slices.Insert(guitar, 0, max(guitar[0]-5, 28))
	}
	return append(models, guitar[len(guitar)-n:])
}

// fitTuning gives each note the octave that brings it near its string in model,
// and returns a measure of how far the result is from the model, in semitones a
// string. Strings are slackened more often than tightened, and often together.
func fitTuning(notes []string, model Tuning) (Tuning, float64) {
	tuning := make(Tuning, len(notes))
	misfit, last := 0.0, -3.0
	for i, note := range notes {
		class := letterClass(note)
		octave := math.Round((model[i] + last/2 - class - 0.1) / 12)
		if digit := note[len(note)-1]; digit >= '0' && digit <= '9' {
			octave = float64(digit-'0') + 1
		}
		tuning[i] = class + 12*octave
		offset := tuning[i] - model[i]
		misfit += max(offset, -offset/2) / 2
		if i > 0 {
			misfit += math.Abs(offset - last)
		}
		last = offset
	}
	return tuning, misfit / float64(len(notes))
}
