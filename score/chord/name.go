package chord

import (
	"math/bits"
	"strings"
)

// tones is a set of the twelve semitones, counted from a chord's root.
type tones uint16

const (
	root tones = 1 << iota
	flatNinth
	ninth
	minorThird
	majorThird
	fourth
	flatFifth
	fifth
	sharpFifth
	sixth
	seventh
	majorSeventh

	thirds = minorThird | majorThird
)

func (t tones) count() int { return bits.OnesCount16(uint16(t)) }

// A chord is what a name asks for.
type chord struct {
	root     int   // semitones above C
	bass     tones // the one tone that is lowest
	tones    tones // all that may sound above it
	optional tones // those that players leave out first
}

// tone returns the part that a MIDI pitch has in the chord.
func (c chord) tone(pitch int) tones { return 1 << ((pitch - c.root + 12) % 12) }

// A symbol is a piece of a chord's name, with what it does to a major triad.
type symbol struct {
	spellings           string
	add, drop, optional tones
}

// qualities come straight after the root. Of each table, the longest spelling
// that fits is taken.
var qualities = []symbol{
	{spellings: "maj major"},
	{spellings: "m mi min minor -", add: minorThird, drop: majorThird},
	{spellings: "dim ° º o", add: minorThird | flatFifth, drop: majorThird | fifth},
	{spellings: "dim7 °7 º7 o7", add: minorThird | flatFifth | sixth, drop: majorThird | fifth},
	{spellings: "ø ø7", add: minorThird | flatFifth | seventh, drop: majorThird | fifth},
	{spellings: "aug +", add: sharpFifth, drop: fifth},
	{spellings: "5", drop: majorThird},
	{spellings: "2", add: ninth, drop: majorThird},
	{spellings: "4", add: fourth, drop: majorThird},
}

// extensions come after the quality, or in its place.
var extensions = []symbol{
	{spellings: "6", add: sixth},
	{spellings: "69 6/9", add: sixth | ninth},
	{spellings: "7 dom7", add: seventh},
	{spellings: "9", add: seventh | ninth},
	{spellings: "11", add: seventh | ninth | fourth, drop: majorThird, optional: ninth},
	{spellings: "13", add: seventh | ninth | sixth, optional: ninth},
	{spellings: "maj7 major7 ma7 7maj δ δ7 ∆ ∆7 △ △7", add: majorSeventh},
	{spellings: "maj9 major9 ma9 δ9 ∆9 △9", add: majorSeventh | ninth},
	{spellings: "maj11", add: majorSeventh | ninth | fourth, optional: ninth},
	{spellings: "maj13", add: majorSeventh | ninth | sixth, optional: ninth},
}

// changes come last, in any number.
var changes = []symbol{
	{spellings: "sus sus4", add: fourth, drop: thirds},
	{spellings: "sus2 sus9", add: ninth, drop: thirds},
	{spellings: "add9 add2", add: ninth},
	{spellings: "add11 add4", add: fourth},
	{spellings: "add13 add6", add: sixth},
	{spellings: "b5 -5", add: flatFifth, drop: fifth},
	{spellings: "#5 +5 + aug", add: sharpFifth, drop: fifth},
	{spellings: "b9 -9 addb9", add: flatNinth, drop: ninth},
	{spellings: "#9 +9", add: minorThird, drop: ninth},
	{spellings: "#11 add#11", add: flatFifth},
	{spellings: "b13 b6", add: sharpFifth},
	{spellings: "no3", drop: thirds},
	{spellings: "no5", drop: fifth},
}

var (
	// punctuation also turns the bracketed 9 of "C(9)" into what it means.
	punctuation = strings.NewReplacer("♭", "b", "♯", "#", "(9)", "add9", "(", "", ")", "", ",", "", " ", "")
	// capitalM spells out the one place where letter case matters.
	capitalM = strings.NewReplacer("MA", "ma", "Ma", "ma", "MI", "mi", "Mi", "mi", "DIM", "dim", "DOM", "dom", "M", "maj")
)

func parse(name string) (c chord, ok bool) {
	name = strings.ToLower(capitalM.Replace(punctuation.Replace(name)))
	c = chord{bass: root, tones: root | majorThird | fifth}
	if c.root, name, ok = cutNote(name); !ok {
		return c, false
	}
	if slash := strings.LastIndex(name, "/"); slash >= 0 {
		if bass, rest, ok := cutNote(name[slash+1:]); ok && rest == "" {
			c.bass, name = c.tone(bass), name[:slash]
		}
	}
	// "maj7" is an extension, and not the quality "maj" with a 7.
	if _, length := longest(extensions, name); length == 0 {
		name = c.apply(qualities, name)
	}
	name = c.apply(extensions, name)
	for before := ""; name != before; {
		before, name = name, c.apply(changes, name)
	}
	if (c.tones | c.bass).count() > 3 {
		c.optional |= fifth
	}
	return c, name == ""
}

// apply takes one of the symbols from the start of name, and returns the rest.
func (c *chord) apply(symbols []symbol, name string) string {
	s, length := longest(symbols, name)
	c.tones = c.tones&^s.drop | s.add
	c.optional |= s.optional
	return name[length:]
}

func longest(symbols []symbol, name string) (best symbol, length int) {
	if name == "" {
		return best, 0
	}
	for _, s := range symbols {
		for spelling := range strings.SplitSeq(s.spellings, " ") {
			if len(spelling) > length && strings.HasPrefix(name, spelling) {
				best, length = s, len(spelling)
			}
		}
	}
	return best, length
}

// cutNote reads a lower-case letter and its accidental as semitones above C.
func cutNote(name string) (class int, rest string, ok bool) {
	if name == "" || name[0] < 'a' || name[0] > 'g' {
		return 0, name, false
	}
	class = strings.IndexByte("c d ef g a b", name[0])
	if rest, ok := strings.CutPrefix(name[1:], "#"); ok {
		return (class + 1) % 12, rest, true
	}
	if rest, ok := strings.CutPrefix(name[1:], "b"); ok {
		return (class + 11) % 12, rest, true
	}
	return class, name[1:], true
}
