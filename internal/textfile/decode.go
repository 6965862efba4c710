package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns data as UTF-8. A byte-order mark stays, as U+FEFF.
func Decode(data []byte) string {
	if wide := wideEncoding(data); wide != nil {
		// These decoders replace what is invalid, and never fail.
		text, _ := wide.NewDecoder().Bytes(data)
		return strings.TrimRight(string(text), "\uFFFD") // half a character, if cut
	}
	if utf8.Valid(data) {
		return string(data)
	}
	// Texts pasted together mix encodings, so each line is judged by itself.
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	var text strings.Builder
	text.Grow(len(data))
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			text.Write(line)
			continue
		}
		for _, b := range line {
			text.WriteRune(charmap.Windows1252.DecodeByte(b))
		}
	}
	return text.String()
}

// wideEncoding returns the form of UTF-16 or UTF-32 that data is in, or nil.
func wideEncoding(data []byte) encoding.Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	head := string(data[:min(len(data), 4096)])
	switch {
	case strings.HasPrefix(head, "\xFF\xFE\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\xFF\xFE"):
		return little
	case strings.HasPrefix(head, "\xFE\xFF"):
		return big
	}
	// With no mark, the zero half of each Latin character gives the order away.
	var zeroFirst, zeroSecond int
	for i := 0; i+1 < len(head); i += 2 {
		switch first, second := head[i], head[i+1]; {
		case first == 0 && second != 0:
			zeroFirst++
		case first != 0 && second == 0:
			zeroSecond++
		}
	}
	switch few := len(head) / 32; {
	case zeroSecond > few && zeroSecond > 4*zeroFirst:
		return little
	case zeroFirst > few && zeroFirst > 4*zeroSecond:
		return big
	}
	return nil
}
