package tab

import (
	"regexp"
	"strings"

	"github.com/guitar/guitar/score"
)

// tuningProse is what the text says of the tuning. It becomes pitches only when
// the instrument is known: "drop D" suits a bass as well as a guitar.
type tuningProse struct {
	standard bool
	spelled  score.Tuning        // every string, in either order and any octave
	named    score.Tuning        // a guitar's tuning that has a name
	down     float64             // semitones by which all strings are lowered
	single   [mostStrings]string // notes for single strings, from the first
}

const noteName = `([a-g](?:#|b|[ -]?flat|[ -]?sharp)?|re|sol|fa#?|do)(?:$|[^a-z#])`

var (
	tuningWord  = regexp.MustCompile(`\b(?:(?:re|de)?tun(?:e|ed|ing)|afina\S*|accord(?:age|atura)|stimmung|scordatura)\b`)
	spelledRun  = regexp.MustCompile(`\b(?:[a-g][#b]?\d?[ ,-]{0,3}){3,7}[a-g][#b]?\d?(?:$|[^a-z#])`)
	tuningName  = regexp.MustCompile(`\b((?:double )?drop(?:ped)?[ -]?[a-g][#b]?|open[ -][a-g](?: ?minor|m)?|[a-g][#b]? standard|dadgad|lute tuning)(?:$|[^a-z#])`)
	tuningKey   = regexp.MustCompile(`\btun(?:e|ed|ing)(?:\W|down|to|in|is|standard)+([de][#b]|e flat)(?: *$|  | ?[(),.])|\b([de][#b]|e flat) tuning`)
	lowered     = regexp.MustCompile(`(1 1/2|1\.5|one and a half|half|1/2|whole|full|one|two|a|1|2)[ -](?:an? )?(half[ -])?(step|tone|semitone)s?\b`)
	numberedOne = regexp.MustCompile(`\b([1-7]|sixth|fifth|third)(?:th|rd|nd|st|a)?\)?(?: ?string)?(?: ?\([a-g]\))?` +
		`((?:[ :="'>-]|\b(?:is|be|must|should|tuned?|down|up|lowered|dropped|from [a-g]|(?:a|one) (?:whole |full |half )?(?:step|tone)|to|in|en|low)\b)+)` + noteName)
	letteredOne = regexp.MustCompile(`\b(?:(?:low|bottom|bass) e(?: string)?|([eadgb])[ -]string|tune (?:the )?([eg]))(?: is| tuned| down| dropped)* to "?(?:an? )?` + noteName)
)

func (p *tuningProse) stated() bool {
	return p.standard || p.spelled != nil || p.named != nil || p.down != 0 || p.single != [mostStrings]string{}
}

// read adds what a line says, given the line above it. Both are in lower case.
func (p *tuningProse) read(text, above string) {
	if !containsAny(text, "tun", "drop", "open", "standard", "down", "=", "string", "dadg", "6", "afina", "accord", "stimmung", "scord") &&
		!strings.Contains(above, "tun") {
		return
	}
	keyword := tuningWord.FindStringIndex(text)
	if keyword != nil && isAdvice(text, keyword[0]) {
		return
	}
	// Lyrics can say "open a" or "drop a", so a name needs the word, or a line to itself.
	about := keyword != nil || len(above) < 30 && tuningWord.MatchString(above) && !strings.ContainsAny(above, digits)
	p.standard = p.standard || about && containsAny(text, "standard", "normal")
	if p.spelled == nil && (about || strings.Contains(text, "dadg")) {
		p.spelled = readSpelled(text, keyword != nil || !about)
	}
	if m := tuningName.FindStringSubmatchIndex(text); m != nil && p.named == nil && !isAdvice(text, m[0]) {
		name := text[m[2]:m[3]]
		vague := strings.HasPrefix(name, "open") && !containsAny(text, name+" tuning", ": "+name, "to "+name, "in "+name, "("+name)
		if name != "a standard" && (about && !vague || len(strings.Trim(text, " .*()[]")) == len(name) || strings.HasSuffix(name, " d") && name[0] == 'd') {
			p.named, _ = score.ParseTuning(name)
		}
	}
	if m := tuningKey.FindStringSubmatch(text); m != nil && p.named == nil && !containsAny(text, "string", "6") {
		p.named, _ = score.ParseTuning(m[1] + m[2])
	}
	if p.down == 0 && containsAny(text, "down", "lower", "flat") && !containsAny(text, "bend", "slide") && (about || len(text) < 32 || len(text) < 60 && containsAny(text, "half", "1/2")) {
		p.down = readLowered(text, about)
	}
	p.readSingles(text, about)
}

// readSpelled finds the notes of all strings: anywhere in text, or else as all of it.
func readSpelled(text string, anywhere bool) score.Tuning {
	for _, run := range spelledRun.FindAllString(text, -1) {
		run = strings.TrimRightFunc(run, func(r rune) bool { return r != '#' && !isLetter(byte(r)) && !isDigit(byte(r)) })
		if tuning, err := score.ParseTuning(run); err == nil && len(tuning) >= 4 && (anywhere || len(text)-len(run) < 16) {
			return tuning
		}
	}
	return nil
}

func readLowered(text string, about bool) float64 {
	m := lowered.FindStringSubmatch(text)
	if m == nil || !about && m[1] == "one" || containsAny(text, "string", "6th") && !containsAny(text, "all ", "every", "each") {
		return 0
	}
	steps := 1.0
	switch m[1] {
	case "half", "1/2":
		steps = 0.5
	case "1 1/2", "1.5", "one and a half":
		steps = 1.5
	case "two", "2":
		steps = 2
	}
	if m[2] != "" || m[3] == "semitone" {
		return steps
	}
	return 2 * steps
}

// readSingles finds forms such as "6=D" and "tune the G string down to F#".
func (p *tuningProse) readSingles(text string, about bool) {
	set := func(number int, note string, col int) {
		if !isAdvice(text, col) {
			p.single[number-1] = strings.NewReplacer(" ", "", "-", "", "flat", "b", "sharp", "#",
				"re", "d", "sol", "g", "fa", "f", "do", "c").Replace(note)
		}
	}
	for _, m := range numberedOne.FindAllStringSubmatchIndex(text, -1) {
		number, link, note := text[m[2]:m[3]], text[m[4]:m[5]], text[m[6]:m[7]]
		n := map[string]int{"sixth": 6, "fifth": 5, "third": 3}[number]
		if n == 0 {
			n = int(number[0] - '0')
		}
		if at(text, m[0]-1) == '/' {
			continue // a fraction
		}
		if n >= 3 && (strings.Contains(link, "=") || containsAny(link, "to", "in", "en") && (about || len(text) < 40)) ||
			about && containsAny(text[m[0]:m[4]], "string", "th") && note != "a" {
			set(n, note, m[0])
		}
	}
	for _, m := range letteredOne.FindAllStringSubmatchIndex(text, -1) {
		letter := span(text, m[2], m[3]) + span(text, m[4], m[5]) + "e"
		if (about || containsAny(text, "drop", "lower")) && !containsAny(text, "high", "top e") {
			set(2+strings.IndexByte("bgdae", letter[0]), text[m[6]:m[7]], m[0])
		}
	}
}
