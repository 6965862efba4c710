// Guitar plays plucked strings from the keyboard, from tabs and from MIDI files, in rooms
// of many sizes. Run "guitar --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// version is set by the linker in release builds.
var version string

func main() { os.Exit(run()) }

// run returns the exit status: 0, 1 for a failure, or 2 for a wrong call.
func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	root := newRootCommand()
	root.SetArgs(joinOptionalNumbers(os.Args[1:]))
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	say(cmd, "guitar: %v", err)
	if _, ok := errors.AsType[wrongCallError](err); ok {
		return 2
	}
	return 1
}

func newRootCommand() *cobra.Command {
	cobra.EnableCaseInsensitive = true
	root := &cobra.Command{
		Use:   "guitar",
		Short: "Plucked strings and rooms, synthesised from physics",
		Long: "Plucked strings and rooms, synthesised from physics.\n\n" +
			"With no command, guitar plays live from the keyboard. Esc quits.",
		Example: `  guitar --reverb large-hall --record take.wav
  guitar --layout chords --instrument nylon
  guitar play song.txt
  guitar render --text "C4 E4 G4 [C]:4" -o out.wav`,
		Version:       buildVersion(),
		Args:          noCommand,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("guitar {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return usageError(withHelp(cmd, err)) })
	addLive(root)
	root.AddCommand(newPlayCommand(), newRenderCommand(), newNotesCommand(), newFxCommand(),
		newTuneCommand(), newAnalyzeCommand(), newListCommand())
	for _, cmd := range root.Commands() {
		if check := cmd.Args; check != nil {
			cmd.Args = func(cmd *cobra.Command, args []string) error {
				err := check(cmd, args)
				if _, ok := errors.AsType[wrongCallError](err); ok || err == nil {
					return err
				}
				return usageError(withHelp(cmd, err))
			}
		}
	}
	return root
}

func withHelp(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w: see \"%s --help\"", err, cmd.CommandPath())
}

// noCommand refuses arguments that are not a command.
func noCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
		return usageError(fmt.Errorf("%q is a file and not a command: use \"guitar play %s\"", args[0], args[0]))
	}
	var names []string
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	return usageError(fmt.Errorf("unknown command %q: use one of %s", args[0], strings.Join(names, ", ")))
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
