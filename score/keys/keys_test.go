package keys_test

import (
	"errors"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/internal/scoretest"
	"github.com/guitar/guitar/score/keys"
)

func named(t *testing.T, name string) keys.Layout {
	t.Helper()
	layout, err := keys.Named(name)
	if err != nil {
		t.Fatal(err)
	}
	return layout
}

func reader(layout keys.Layout) scoretest.Reader {
	return func(r io.Reader, opts score.Options) (*score.Score, error) { return keys.Read(r, layout, opts) }
}

func drawn(layout keys.Layout) string {
	var rows []string
	for _, row := range layout.Rows() {
		var runes []rune
		for _, key := range row {
			runes = append(runes, key.Rune)
		}
		rows = append(rows, string(runes))
	}
	return strings.Join(rows, "\n")
}

func TestBuiltInsParseAndFitTheKeyboard(t *testing.T) {
	var names []string
	for _, layout := range keys.Layouts() {
		names = append(names, layout.Name)
		if !reflect.DeepEqual(layout, named(t, strings.ToUpper(layout.Name))) || layout.Description == "" {
			t.Errorf("%s: %+v", layout.Name, layout)
		}
		for _, key := range layout.Keys {
			if key.Row > 4 || key.Label == "" || len(key.Notes) == 0 {
				t.Errorf("%s: %+v", layout.Name, key)
			}
		}
	}
	if got := strings.Join(names, " "); got != "piano piano20 frets chords pentatonic major ensemble" {
		t.Errorf("got %s", got)
	}
	if _, err := keys.Named("organ"); err == nil || !strings.Contains(err.Error(), "piano, piano20") {
		t.Errorf("unknown name: %v", err)
	}
}

func TestPianosAreChromatic(t *testing.T) {
	for name, test := range map[string]struct {
		runes  string
		lowest float64
	}{"piano": {"q2we4r5ty7u8i9op-[=zxdcfvgbnjmk,.;/' ", 110}, "piano20": {"q2we4r5ty7u8i9op-[=]", 220}} {
		layout := named(t, name)
		if len(layout.Keys) != len(test.runes) {
			t.Fatalf("%s has %d keys", name, len(layout.Keys))
		}
		for i, r := range test.runes {
			key, _ := layout.Lookup(r)
			got, want := 440*math.Exp2((key.Notes[0].Pitch-69)/12), test.lowest*math.Exp2(float64(i)/12)
			if math.Abs(got-want) > 1e-9 || layout.Keys[i].Rune != r {
				t.Errorf("%s: %q is %g Hz, want %g", name, r, got, want)
			}
		}
	}
	if got, want := drawn(named(t, "piano")), "245789-=\nqwertyuiop[\ndfgjk;'\nzxcvbnm,./\n "; got != want {
		t.Errorf("drawn as %q", got)
	}
}

func TestScalesKeepToTheirKeys(t *testing.T) {
	for name, classes := range map[string][]int{"pentatonic": {0, 3, 5, 7, 10}, "major": {7, 9, 11, 0, 2, 4, 6}} {
		for _, key := range named(t, name).Keys {
			if !slices.Contains(classes, int(key.Notes[0].Pitch)%12) {
				t.Errorf("%s has %s", name, key.Label)
			}
		}
	}
}

func TestEnsembleHasAnInstrumentARow(t *testing.T) {
	for _, key := range named(t, "ensemble").Keys {
		if want := []string{"harp", "steel", "steel", "drum"}[key.Row]; key.Notes[0].Instrument != want {
			t.Errorf("%q plays %s, want %s", key.Rune, key.Notes[0].Instrument, want)
		}
	}
}

func TestShiftStrumsUp(t *testing.T) {
	layout := named(t, "chords")
	down, _ := layout.Lookup('c')
	up, _ := layout.Lookup('C')
	if down.Label != "Am" || down.Notes[0].Pitch != 45 || up.Notes[0].Pitch != 64 || !slices.Equal(up.Stops, []int{6}) {
		t.Errorf("down %+v, up %+v", down, up)
	}
	if down.Shifted || !up.Shifted || up.Row != down.Row || up.Column != down.Column {
		t.Errorf("down %+v, up %+v", down, up)
	}
	if got := drawn(layout); got != "1234567890\nqwertyuiop\nasdfghjkl\nzxcvbnm" {
		t.Errorf("drawn as %q", got)
	}
}

func TestFretsFollowTuningAndCapo(t *testing.T) {
	frets := named(t, "frets")
	for want, opts := range map[string]score.Options{
		"E2@0+0.5 B2@0.5+0.5":  {},
		"E2@0+0.5 C#3@0.5+0.5": {Tuning: score.Tuning{38, 45, 50, 55, 59, 64}, Capo: 2},
		"E1@0+1 B1@1+1":        {Tuning: score.Tuning{28, 33, 38, 43}, Tempo: 60},
	} {
		if got := scoretest.Summary(reader(frets).Must(t, "zd", opts)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if key, _ := frets.Lookup('z'); key.Notes[0].Pitch != 40 || key.Notes[0].String != 6 {
		t.Errorf("the layout itself changed: %+v", key)
	}
}

const azerty = "# Mine\nname Maison\nkeyboard AZERTY\na A2 # low\né C#4+330Hz\nù [G]\nw kick\nhash string 1 fret 3\ninstrument Harp\nspace a5\n"

func TestOwnLayoutInAnyEncoding(t *testing.T) {
	for _, text := range []string{azerty, strings.NewReplacer("é", "\xE9", "ù", "\xF9", "\n", "\r\n").Replace(azerty), strings.ReplaceAll(azerty, "é", "e\u0301")} {
		layout, err := keys.ParseLayout(strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		s := reader(layout).Must(t, "éw# ", score.Options{})
		if got := scoretest.Summary(s); got != "C#4@0+0.5 E4@0+0.5 C2@0.5+0.5 G4@1+0.5 A5@1.5+0.5" || s.Notes[4].Instrument != "harp" {
			t.Errorf("got %s", got)
		}
		if got := drawn(layout); got != "é\na\nù\nw\n \n#" || layout.Name != "Maison" {
			t.Errorf("%s is drawn as %q", layout.Name, got)
		}
	}
}

func TestOwnRows(t *testing.T) {
	layout, err := keys.ParseLayout(strings.NewReader("row ,.py <>\nrow aoeu\no C4\nP D4\n< E4\na F4\n"))
	if got := drawn(layout); err != nil || got != "<P\nao" {
		t.Errorf("drawn as %q, %v", got, err)
	}
}

func TestWrongLinesHaveNumberAndCause(t *testing.T) {
	for line, cause := range map[string]string{
		"w H4": "A to G", "w": "no sound", "q C4": "also on line 1", "qw C4": "not a key", "w [Hm]": "unknown chord",
		"w [Am": "brackets", "w []": "brackets", "w C4 e D4": "follows", "w string 7 fret 1": "1 to 6", "w 0Hz": "frequency",
		"instrument kazoo": "steel, nylon", "keyboard dvorak": "azerty", "row a b c": "no spaces",
	} {
		_, err := keys.ParseLayout(strings.NewReader("q A2\n" + line))
		if syntax, ok := errors.AsType[*score.SyntaxError](err); !ok || syntax.Line != 2 || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", line, err)
		}
	}
	if _, err := keys.ParseLayout(strings.NewReader("name empty")); err == nil {
		t.Error("a layout with no keys was accepted")
	}
}

func TestRead(t *testing.T) {
	read := reader(keys.Layout{})
	read.Gives(t, map[string]string{
		"q!i":     "A2@0+0.5 A3@1+0.5",
		" ":       "A5@0+0.5",
		" v \n":   "A5@0+0.5 A4@0.5+0.5 A5@1+0.5",
		"q\r\nQv": "A2@0+0.5 A4@1.5+0.5",
	})
	read.SavedForms(t, "q w-e\nv'b\n")
	for text, want := range map[string]error{"!!": score.ErrNoNotes, "": score.ErrNoNotes, strings.Repeat("!", 90_000) + "q": score.ErrTooLarge} {
		if _, err := read(strings.NewReader(text), score.Options{}); !errors.Is(err, want) {
			t.Errorf("%.9q: %v", text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(azerty, []byte("aéù w\n #"))
	f.Fuzz(func(t *testing.T, file string, text []byte) {
		layout, _ := keys.ParseLayout(strings.NewReader(file))
		if len(layout.Keys) > 0 && len(layout.Rows()) == 0 {
			t.Fatal("nothing to draw")
		}
		layout.Name = ""
		reader(layout).Survive(t, text)
	})
}

func BenchmarkRead(b *testing.B) {
	reader(keys.Layout{}).Scale(b, 500, func(n int) string { return strings.Repeat("qwerty uiop\n", n) })
}
