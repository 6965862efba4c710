// Package score holds music as timed notes. It makes no sound: the sequencer of
// package streamers plays a [Score].
//
// A score comes from a reader, or is written in Go as a slice of [Note]. The
// readers are subpackages:
//
//	formats   any of those below, told from the content
//	notetext  note names, such as "C4 E4 [Am]:2"
//	tab       ASCII tablature
//	midi      Standard MIDI files
//	skini     the Synthesis ToolKit's scores
//	keys      key presses, on a layout of the computer's keyboard
//
// Every reader takes [Options], gives notes in order of their start, lists what
// it skipped or guessed in [Score.Warnings], and refuses input past the limits
// such as [MaxNotes]. Texts may be UTF-8, UTF-16 or Windows-1252, with any line
// ends. Subpackage chord finds shapes for chords by name.
package score
