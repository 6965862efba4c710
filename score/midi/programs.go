package midi

// programs gives the nearest instrument to General MIDI's programs, counted
// from 0, each row up to its last.
var programs = [...]struct {
	last       int
	instrument string
}{
	{7, "steel"},      // pianos, harpsichord
	{14, "harp"},      // bells and mallets
	{15, "mandolin"},  // dulcimer
	{23, "steel"},     // organs
	{24, "nylon"},     // classical guitar
	{31, "steel"},     // other guitars
	{39, "bass"},      // basses
	{42, "nylon"},     // violin, viola, cello
	{43, "bass"},      // double bass
	{44, "mandolin"},  // tremolo strings
	{45, "nylon"},     // pizzicato
	{46, "harp"},      // harp
	{47, "bass"},      // timpani
	{55, "nylon"},     // string sections, voices
	{57, "steel"},     // trumpet, trombone
	{58, "bass"},      // tuba
	{63, "steel"},     // other brass
	{79, "nylon"},     // reeds, pipes
	{87, "steel"},     // synthesiser leads
	{103, "harp"},     // pads
	{104, "steel"},    // sitar
	{106, "mandolin"}, // banjo, shamisen
	{108, "harp"},     // koto, kalimba
	{111, "steel"},    // bagpipe, fiddle, shanai
}

func instrument(program int) string {
	for _, row := range programs {
		if program <= row.last {
			return row.instrument
		}
	}
	return "nylon" // percussion and effects, which the softest string disturbs least
}
