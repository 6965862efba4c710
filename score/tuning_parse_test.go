package score_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/guitar/guitar/score"
)

func TestParseTuning(t *testing.T) {
	for want, texts := range map[string][]string{
		"E2 A2 D3 G3 B3 E4": {"standard", "Standard Tuning", "EADGBE", "eadgbe", "EADGbe", "E A D G B e", "E-A-D-G-B-E",
			"e,a,d,g,b,e", "E2 A2 D3 G3 B3 E4", "E2A2D3G3B3E4", "EBGDAE", "E standard"},
		"D2 A2 D3 G3 A3 D4":       {"DADGAD", "dadgad"},
		"D2 A2 D3 F#3 B3 E4":      {"D A D F# B E", "DADF♯BE", "D A D Gb B E"},
		"D2 A2 D3 G3 B3 E4":       {"drop-d", "Drop D", "DROPPED D", "dropd", "dadgbe", "EBGDAD"},
		"C2 G2 C3 F3 A3 D4":       {"drop c", "CGCFAD"},
		"C#2 G#2 C#3 F#3 A#3 D#4": {"drop c#", "Drop D flat", "DbAbDbGbBbEb"},
		"A1 E2 A2 D3 F#3 B3":      {"drop a", "AEADF#B"},
		"D2 G2 D3 G3 B3 D4":       {"open g", "Open-G", "open G major", "DGDGBD", "dgdgbd"},
		"D2 A2 D3 F#3 A3 D4":      {"open d", "DADF#AD"},
		"E2 B2 E3 G#3 B3 E4":      {"open e", "EBEG#BE", "ebeg#be"},
		"C2 G2 C3 G3 C4 E4":       {"open c", "CGCGCE"},
		"C2 G2 D3 A3 E4 G4":       {"CGDAEG"},
		"D#2 G#2 C#3 F#3 A#3 D#4": {"half step down", "down a half step", "1/2 step down", "half-step-down", "Eb standard", "eb",
			"EbAbDbGbBbEb", "ebabdbgbbbeb", "E♭ A♭ D♭ G♭ B♭ E♭", "a semitone down"},
		"D2 G2 C3 F3 A3 D4":    {"whole step down", "down one step", "D standard", "DGCFAD"},
		"B1 E2 A2 D3 F#3 B3":   {"baritone", "BEADF#B", "B standard"},
		"E1 A1 D2 G2":          {"bass", "EADG"},
		"D1 A1 D2 G2":          {"DADG", "bass drop d"},
		"D1 G1 C2 F2":          {"DGCF"},
		"D#1 G#1 C#2 F#2":      {"EbAbDbGb", "Eb Ab Db Gb"},
		"B0 E1 A1 D2 G2":       {"BEADG", "five string bass", "5-string-bass"},
		"B0 E1 A1 D2 G2 C3":    {"BEADGC"},
		"G4 C4 E4 A4":          {"ukulele", "GCEA"},
		"A4 D4 F#4 B4":         {"ADF#B"},
		"G3 C4 E4 A4":          {"G3 C4 E4 A4"},
		"G3 D4 A4 E5":          {"mandolin", "GDAE"},
		"G4 D3 G3 B3 D4":       {"banjo", "gDGBD"},
		"B1 E2 A2 D3 G3 B3 E4": {"seven strings", "7-string", "BEADGBE"},
		"A1 E2 A2 D3 G3 B3 E4": {"AEADGBE"},
		"D2 E2 A2 D3 G3 B3 E4": {"DEADGBE"},
	} {
		for _, text := range texts {
			if got, err := score.ParseTuning(text); err != nil || got.String() != want {
				t.Errorf("ParseTuning(%q) = %v, %v; want %s", text, got, err, want)
			}
		}
	}
}

func TestParseTuningRefuses(t *testing.T) {
	for _, text := range []string{"", " ", "open", "open x", "drop e", "EADGHE", "440", "E22 A2", "step", "E##",
		strings.Repeat("E ", 13), strings.Repeat("b", 1000)} {
		if got, err := score.ParseTuning(text); err == nil || !strings.Contains(err.Error(), "DADGAD") {
			t.Errorf("ParseTuning(%q) = %v, %v; want an error with an example", text, got, err)
		}
	}
	if got, err := score.ParseTuning("A9 B9"); err == nil {
		t.Errorf("pitches past 127 gave %v, want an error", got)
	}
}

func TestParseTuningReturnsACopy(t *testing.T) {
	first, _ := score.ParseTuning("bass")
	first[0] = 0
	if second, _ := score.ParseTuning("bass"); second[0] != 28 {
		t.Errorf("after a caller's change, bass is %v", second)
	}
}

func ExampleParseTuning() {
	tuning, err := score.ParseTuning("open g")
	fmt.Println(tuning, err)
	// Output: D2 G2 D3 G3 B3 D4 <nil>
}
