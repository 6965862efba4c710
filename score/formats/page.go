package formats

import (
	"bytes"
	"html"
	"regexp"

	"github.com/guitar/guitar/internal/textfile"
	"github.com/guitar/guitar/score"
	"github.com/guitar/guitar/score/tab"
)

var (
	pageStart = regexp.MustCompile(`(?i)^[\s\x{FEFF}]*<(?:!doctype html|!--|\?xml|html|head|body|pre|div)`)
	pageBreak = regexp.MustCompile(`(?i)(?:<br ?/?>|</(?:p|div|pre|h\d)>)\r?\n?|<pre[^<>]*>`)
	// A tag starts with a letter, so a harmonic such as <12> is none.
	pageTag = regexp.MustCompile(`</?[a-zA-Z!][^<>]*>`)
)

// pageText returns a web page without its markup, or nil if data is no page.
func pageText(data []byte) []byte {
	if !pageStart.MatchString(textfile.Decode(data[:min(len(data), headSize)])) {
		return nil
	}
	text := pageBreak.ReplaceAllLiteralString(textfile.Decode(data), "\n")
	return []byte(html.UnescapeString(pageTag.ReplaceAllLiteralString(text, "")))
}

func readPage(text []byte, opts score.Options) (*score.Score, error) {
	s, err := tab.Read(bytes.NewReader(text), opts)
	if err == nil {
		s.Warnings = append(s.Warnings, "this seems to be a web page: read the tablature in it, and skipped the markup")
	}
	return s, err
}
