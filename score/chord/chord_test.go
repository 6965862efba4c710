package chord

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/guitar/guitar/score"
)

var roots = strings.Fields("C C# D Eb E F F# G Ab A Bb B")

// intervals are the textbook's, in semitones above the root.
var intervals = map[string][]int{
	"": {0, 4, 7}, "m": {0, 3, 7}, "5": {0, 7}, "6": {0, 4, 7, 9}, "m6": {0, 3, 7, 9},
	"7": {0, 4, 7, 10}, "maj7": {0, 4, 7, 11}, "m7": {0, 3, 7, 10}, "mMaj7": {0, 3, 7, 11},
	"9": {0, 4, 7, 10, 2}, "m9": {0, 3, 7, 10, 2}, "maj9": {0, 4, 7, 11, 2}, "add9": {0, 4, 7, 2},
	"sus2": {0, 2, 7}, "sus4": {0, 5, 7}, "7sus4": {0, 5, 7, 10}, "dim": {0, 3, 6},
	"dim7": {0, 3, 6, 9}, "m7b5": {0, 3, 6, 10}, "aug": {0, 4, 8}, "7#9": {0, 4, 7, 10, 3},
	"6/9": {0, 4, 7, 9, 2}, "7b9": {0, 4, 7, 10, 1},
}

// check fails unless name's shape sounds just the wanted pitch classes over the
// bass (-1 for any), and fits a hand.
func check(t *testing.T, name string, tuning score.Tuning, want []int, fifth, bass int) {
	t.Helper()
	shape, err := Find(name, tuning)
	if err != nil {
		t.Error(err)
		return
	}
	var got []int
	lowest := math.MaxInt
	for _, note := range shape.Strum(tuning, 0, Down) {
		got, lowest = append(got, int(note.Pitch)%12), min(lowest, int(note.Pitch))
	}
	slices.Sort(want)
	if want = slices.Compact(want); len(want) > 3 && slices.Contains(want, fifth) {
		got = append(got, fifth)
	}
	slices.Sort(got)
	if !slices.Equal(slices.Compact(got), want) || bass >= 0 && lowest%12 != bass {
		t.Errorf("%s in %v: %v has the wrong notes", name, tuning, shape)
	}

	fretted := slices.DeleteFunc(slices.Clone(shape), func(fret int) bool { return fret <= 0 })
	if len(fretted) == 0 {
		return
	}
	low := slices.Min(fretted)
	span, fingers := slices.Max(fretted)-low, len(fretted)
	if !slices.Contains(shape[slices.Index(shape, low):], 0) {
		fingers = 1 + len(slices.DeleteFunc(fretted, func(fret int) bool { return fret == low }))
	}
	if barsThree := slices.Equal(shape[len(shape)-3:], Shape{low + 1, low + 1, low + 1}); barsThree {
		fingers -= 2 // the ninth chord's third finger lies flat
	}
	if span > 4 || fingers > 4 {
		t.Errorf("%s in %v: no hand holds %v", name, tuning, shape)
	}
}

func TestEveryChordInManyTunings(t *testing.T) {
	for _, tuning := range []score.Tuning{
		score.StandardTuning(), {39, 44, 49, 54, 58, 63}, {38, 45, 50, 55, 59, 64}, {38, 45, 50, 55, 57, 62},
		{38, 43, 50, 55, 59, 62}, {35, 40, 45, 50, 55, 59, 64}, {67, 60, 64, 69},
	} {
		for root, letter := range roots {
			for quality, steps := range intervals {
				var want []int
				for _, step := range steps {
					want = append(want, (root+step)%12)
				}
				bass := root
				if len(tuning) < 6 {
					bass = -1
				}
				check(t, letter+quality, tuning, want, (root+7)%12, bass)
			}
		}
	}
}

func TestEverySlashBass(t *testing.T) {
	for root, letter := range roots {
		for bass, under := range roots {
			for quality, third := range map[string]int{"/": 4, "m/": 3} {
				fifth := (root + 7) % 12
				check(t, letter+quality+under, score.StandardTuning(), []int{root, (root + third) % 12, fifth, bass}, fifth, bass)
			}
		}
	}
}

func TestUsualShapesAndSpellings(t *testing.T) {
	for want, names := range map[string]string{
		"x32010": "C c Cmaj CM CMAJOR B#", "x02210": "Am am Amin A- AMIN", "320003": "G", "xx0232": "D",
		"022100": "E", "133211": "F", "x24432": "Bm", "x13331": "Bb B♭ bb BB A#", "244222": "F#m F♯m Gbm",
		"x46654": "C#m", "355333": "Gm", "x21202": "B7", "x32000": "Cmaj7 CM7 CΔ CΔ7 CMA7 CMaj7",
		"xx0233": "Dsus4 Dsus DSUS4 D4", "x32030": "Cadd9 C(add9) Cadd2 C(9)", "200232": "D/F# d/gb",
		"x2323x": "Bm7b5 Bø Bm7(b5) Bm7-5", "355xxx": "G5", "xx0101": "Ddim7 D°7 DDIM7", "032110": "Eaug E+",
	} {
		for name := range strings.FieldsSeq(names) {
			if shape, err := Find(name, nil); err != nil || shape.String() != want {
				t.Errorf("%s: got %v, %v; want %s", name, shape, err, want)
			}
		}
	}
}

func TestUkuleleGetsItsOpenShapes(t *testing.T) {
	for name, want := range map[string]string{"C": "0003", "Am": "2000", "F": "2010", "G": "0232", "G7": "0212"} {
		if shape, err := Find(name, score.Tuning{67, 60, 64, 69}); err != nil || shape.String() != want {
			t.Errorf("%s: got %v, %v; want %s", name, shape, err, want)
		}
	}
}

func TestFindRefuses(t *testing.T) {
	for _, name := range []string{"", "H", "Cx", "C/", "C/H", "Cmm", "C77", "Chorus", "Bridge", "/C"} {
		if _, err := Find(name, nil); err == nil || !strings.Contains(err.Error(), "unknown chord") {
			t.Errorf("%q: %v", name, err)
		}
	}
	for _, tuning := range []score.Tuning{{}, {40}, {math.NaN(), 45, 50}} {
		if shape, err := Find("C", tuning); err == nil {
			t.Errorf("%v: got %v", tuning, shape)
		}
	}
}

func TestShapesAreCopies(t *testing.T) {
	first, _ := Find("C", nil)
	first[1] = 9
	if second, _ := Find("C", nil); second[1] != 3 {
		t.Errorf("a caller changed C to %v", second)
	}
}

func TestUpstrokeWithCapo(t *testing.T) {
	notes := Shape{Muted, Muted, 0, 2, 3, 2}.Strum(nil, 2, Up)
	want := []float64{68, 64, 59, 52}
	if len(notes) != len(want) {
		t.Fatalf("got %+v", notes)
	}
	for i, note := range notes {
		if note.Pitch != want[i] || note.String != i+1 || note.Start != time.Duration(i)*9*time.Millisecond {
			t.Errorf("note %d is %+v", i, note)
		}
	}
}

func FuzzFind(f *testing.F) {
	f.Add("F#m7b5/C", []byte{38, 45, 50, 55, 57, 62})
	f.Fuzz(func(t *testing.T, name string, open []byte) {
		tuning := score.Tuning{}
		for _, pitch := range open {
			tuning = append(tuning, float64(pitch))
		}
		if shape, err := Find(name, tuning); err == nil && (len(shape) != len(tuning) || slices.Max(shape) < 0) {
			t.Errorf("got %v", shape)
		}
	})
}

func BenchmarkFind(b *testing.B) {
	for name, tuning := range map[string]score.Tuning{
		"standard": nil, "DADGAD": {38, 45, 50, 55, 57, 62}, "twelve": {40, 52, 45, 57, 50, 62, 55, 67, 59, 59, 64, 64},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Find("Bb9", tuning); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
