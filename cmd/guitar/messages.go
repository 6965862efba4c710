package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/guitar/guitar/internal/textfile"
)

// A wrongCallError is a fault in the command line, as opposed to one in doing as it says.
type wrongCallError struct{ error }

func (e wrongCallError) Unwrap() error { return e.error }

// usageError marks an error, unless it is nil, as a wrong call, which has exit status 2.
func usageError(err error) error {
	if err == nil {
		return nil
	}
	return wrongCallError{err}
}

var errInterrupted = errors.New("interrupted")

// say writes one line to standard error, with no control characters from any file.
func say(cmd *cobra.Command, format string, args ...any) {
	line := strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", "; ")
	fmt.Fprintln(cmd.ErrOrStderr(), textfile.Printable(line))
}

func warn(cmd *cobra.Command, format string, args ...any) {
	say(cmd, "guitar: warning: %s", fmt.Sprintf(format, args...))
}
