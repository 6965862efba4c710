// Package screentest shows tests what a terminal would.
package screentest

import (
	"fmt"
	"regexp"
	"strings"
)

var token = regexp.MustCompile(`(?s)\x1b\[[0-9;?]*[A-Za-z]?|.`)

// Lines returns the text on a terminal that has been sent output since it was
// last cleared. It knows cursor positions and line ends, and ignores styles.
func Lines(output string) []string {
	if at := strings.LastIndex(output, "\x1b[2J"); at >= 0 {
		output = output[at:]
	}
	var grid [][]rune
	x, y := 0, 0
	for _, t := range token.FindAllString(output, -1) {
		switch {
		case t[0] == '\x1b':
			var row, column int
			if _, err := fmt.Sscanf(t, "\x1b[%d;%dH", &row, &column); err == nil {
				x, y = column-1, row-1
			}
		case t == "\n":
			x, y = 0, y+1
		case t != "\r":
			for len(grid) <= y {
				grid = append(grid, nil)
			}
			for len(grid[y]) <= x {
				grid[y] = append(grid[y], ' ')
			}
			grid[y][x] = []rune(t)[0]
			x++
		}
	}
	lines := make([]string, len(grid))
	for i, row := range grid {
		lines[i] = strings.TrimRight(string(row), " ")
	}
	return lines
}
