package karplus_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/guitar/guitar/karplus"
)

func TestAddAllIsAddForEach(t *testing.T) {
	instruments := karplus.Instruments()
	for _, count := range []int{0, 3, 200} {
		var each, all []*karplus.String
		for i := range count {
			in, hz := instruments[i%len(instruments)], 40*math.Exp2(float64(i%73)/12)
			each = append(each, must(karplus.NewString(rate, hz, in, uint64(i))))
			all = append(all, must(karplus.NewString(rate, hz, in, uint64(i))))
		}
		random := rand.New(rand.NewPCG(1, 2))
		for block := range 60 {
			for i := range count {
				choice := random.IntN(40)
				for _, s := range []*karplus.String{each[i], all[i]} {
					switch {
					case block == 0 || choice == 0:
						s.Pluck(0.8)
					case choice == 1:
						s.Damp()
					case choice < 4:
						s.Bend(float64(7*choice-19), 20*time.Millisecond)
					}
				}
			}
			want := make([]float32, 1+random.IntN(900))
			got := slices.Clone(want)
			for _, s := range each {
				s.Add(want)
			}
			if karplus.AddAll(got, all); !slices.Equal(got, want) {
				t.Fatalf("with %d strings, block %d of %d samples differs", count, block, len(got))
			}
		}
	}
}
