package chord

import (
	"slices"
	"strings"
	"sync"

	"github.com/guitar/guitar/score"
)

// openShapes are what chord books teach for standard tuning.
const openShapes = `
C=x32010 C6=x32210 C7=x32310 Cmaj7=x32000 C9=x32333 Cadd9=x32030 Csus2=x30013
Csus4=x33011 Caug=x3211x Cm9=x3133x Cmaj9=x3243x C/G=332010 C/E=032010 C/B=x22010
D=xx0232 Dm=xx0231 D5=xx023x D6=xx0202 Dm6=xx0201 D7=xx0212 Dmaj7=xx0222 Dm7=xx0211
Dsus2=xx0230 Dsus4=xx0233 D7sus4=xx0213 Ddim=xx0131 Ddim7=xx0101 Dm7b5=xx0111
Daug=xx0332 D/F#=200232 D/A=x00232 D7/F#=200212 Dm/F=xx3231
E=022100 Em=022000 E5=022xxx E6=022120 Em6=022020 E7=020100 Emaj7=021100 Em7=020000
E9=020102 Em9=020002 Eadd9=022102 Esus2=024400 Esus4=022200 E7sus4=020200 Eaug=032110 E7#9=x7678x
F=133211 Fmaj7=xx3210 Fadd9=xx3213 Fsus2=xx3011 F/C=x33211 F/A=x03211
G=320003 G6=320000 G7=320001 Gmaj7=320002 Gadd9=320203 Gsus4=330013 Gaug=321003
Gsus2=300233 G/B=x20003 G/D=xx0003 G/F#=220003
A=x02220 Am=x02210 A5=x022xx A6=x02222 Am6=x02212 A7=x02020 Amaj7=x02120 Am7=x02010
A9=x02423 Aadd9=x02420 Asus2=x02200 Asus4=x02230 A7sus4=x02030 Adim=x0121x Adim7=x01212
Am7b5=x0101x Aaug=x03221 A/C#=x42220 A/E=002220 Am/G=302210 Am/E=002210 Am/C=x32210
B7=x21202 B9=x21222`

// barreShapes move up the neck to give their quality on any root.
const barreShapes = `
E=022100 Em=022000 E5=022xxx E7=020100 Em7=020000 Em6=022020 E9=020102 Em9=020002
Esus4=022200 E7sus4=020200 Emaj7=0x110x Em7b5=0100xx Edim=0120xx
A=x02220 Am=x02210 A5=x022xx A7=x02020 Amaj7=x02120 Am7=x02010 Asus2=x02200
Asus4=x02230 A7sus4=x02030 Adim=x0121x Am7b5=x0101x B9=x21222 Cm9=x3133x`

// book has the lowest usual shape of each chord. It never changes once made.
var book = sync.OnceValue(func() map[chord]Shape {
	shapes := make(map[chord]Shape)
	for up := 7; up >= 0; up-- {
		addShapes(shapes, barreShapes, up)
	}
	addShapes(shapes, openShapes, 0)
	return shapes
})

// addShapes enters a table's shapes, moved up by some frets, over any that are
// higher on the neck. Those that aren't moved replace any other.
func addShapes(shapes map[chord]Shape, table string, up int) {
	for entry := range strings.FieldsSeq(table) {
		name, frets, _ := strings.Cut(entry, "=")
		shape := make(Shape, len(frets))
		for i, fret := range frets {
			shape[i] = int(fret-'0') + up
			if fret == 'x' {
				shape[i] = Muted
			}
		}
		c, _ := parse(name)
		c.root = (c.root + up) % 12
		if old, ok := shapes[c]; !ok || up == 0 || slices.Max(shape) < slices.Max(old) {
			shapes[c] = shape
		}
	}
}

// usual returns the book's shape, or nil. The book serves any tuning with the
// standard intervals.
func usual(c chord, tuning score.Tuning) Shape {
	open, standard := keys(tuning), keys(score.StandardTuning())
	shift := open[0] - standard[0]
	if !slices.EqualFunc(open, standard, func(a, b int) bool { return a-b == shift }) {
		return nil
	}
	c.root = ((c.root-shift)%12 + 12) % 12
	return slices.Clone(book()[c])
}
