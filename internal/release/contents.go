package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// manual returns the README, the licence and the pages that the README links to.
func manual() ([]file, error) {
	var files []file
	for _, pattern := range []string{"README.md", "LICENSE", "docs/*.md", "docs/images/*"} {
		paths, err := filepath.Glob(pattern)
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			files = append(files, file{filepath.ToSlash(path), 0o644, data})
		}
	}
	return files, nil
}

// licences returns the licence texts of modules, which has a path and a folder on each line.
func licences(modules string) ([]byte, error) {
	isLicence := regexp.MustCompile(`(?i)^(licen[sc]e|copying|notice)`)
	lines := strings.Split(strings.TrimSpace(modules), "\n")
	slices.Sort(lines)
	var all bytes.Buffer
	for _, line := range slices.Compact(lines) {
		module, dir, ok := strings.Cut(line, " ")
		if !ok {
			continue
		}
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !isLicence.MatchString(entry.Name()) {
				continue
			}
			text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&all, "==== %s: %s ====\n\n%s\n", module, entry.Name(), text)
		}
	}
	return all.Bytes(), nil
}
