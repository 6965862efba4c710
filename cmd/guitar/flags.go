package main

import (
	"errors"
	"math"
	"strconv"
	"time"

	"github.com/spf13/cobra"
)

// seconds is a time flag that also takes a bare number, as seconds.
type seconds time.Duration

func (s *seconds) Set(text string) error {
	if number, err := strconv.ParseFloat(text, 64); err == nil && math.Abs(number) < 1e9 {
		*s = seconds(math.Round(number * float64(time.Second)))
		return nil
	}
	d, err := time.ParseDuration(text)
	if err != nil {
		return errors.New("use a time such as 2.5s or 300ms")
	}
	*s = seconds(d)
	return nil
}

func (s *seconds) String() string {
	if *s == 0 {
		return "0" // which help shows as no default
	}
	return time.Duration(*s).String()
}

func (*seconds) Type() string { return "time" }

// joinOptionalNumbers lets the flags whose number may be left out take it after a space,
// as every other flag does. The parser would read that number as the name of a score.
func joinOptionalNumbers(args []string) []string {
	joined := make([]string, 0, len(args))
	for i, arg := range args {
		_, err := strconv.ParseFloat(arg, 64)
		if i > 0 && err == nil && (args[i-1] == "--stretch" || args[i-1] == "--tremolo") {
			joined[len(joined)-1] += "=" + arg
		} else {
			joined = append(joined, arg)
		}
	}
	return joined
}

func names[T any](rows []T, name func(T) string) []string {
	list := make([]string, len(rows))
	for i, row := range rows {
		list[i] = name(row)
	}
	return list
}

// complete offers a flag's values to shells.
func complete(cmd *cobra.Command, flag string, values []string) {
	// This fails only for a flag that doesn't exist, and then merely offers nothing.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
