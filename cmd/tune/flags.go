package main

import (
	"errors"
	"strconv"
	"time"

	"github.com/spf13/pflag"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup"
)

// duration is a flag such as 90s or 2h30m; a bare number means seconds.
type duration time.Duration

func (d *duration) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	value, err := time.ParseDuration(text)
	if err != nil || value <= 0 {
		return errors.New("expected a positive time, such as 30s, 10m or 2h")
	}
	*d = duration(value)
	return nil
}

func (d *duration) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (*duration) Type() string { return "time" }

// count is a flag for a whole number from 1 up.
type count int

func (c *count) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil || value < 1 {
		return errors.New("expected a whole number, at least 1")
	}
	*c = count(value)
	return nil
}

func (c *count) String() string { return strconv.Itoa(int(*c)) }
func (*count) Type() string     { return "int" }

// pathFlags are flags that take files, folders and patterns. A shell that
// expands a pattern leaves all but the first name as arguments, so they
// remember where they stood among those.
type pathFlags struct {
	flags *pflag.FlagSet
	uses  []pathUse
}

type pathUse struct {
	paths      *[]string
	argsBefore int
}

func (p *pathFlags) add(paths *[]string, name, usage string) {
	p.flags.Func(name, usage, func(path string) error {
		*paths = append(*paths, path)
		p.uses = append(p.uses, pathUse{paths, len(p.flags.Args())})
		return nil
	})
}

// claim gives each argument to the path flag before it, and returns those that have none.
func (p *pathFlags) claim(args []string) (rest []string) {
	rest = args
	for i, use := range p.uses {
		end := len(args)
		if i+1 < len(p.uses) {
			end = p.uses[i+1].argsBefore
		}
		*use.paths = append(*use.paths, args[use.argsBefore:end]...)
		rest = args[:p.uses[0].argsBefore]
	}
	return rest
}

func addProgramFlags(flags *pflag.FlagSet, p *setup.Program) {
	flags.StringVar(&p.Space, "space", "", "the program's parameters: a PCS, irace or ConfigSpace `file`")
	flags.StringVar(&p.Target, "target", "", "the `command` to run, with {instance}, {seed}, {params} or {name}")
	flags.StringVar(&p.Protocol, "protocol", "", "call it as a wrapper of this `kind`: irace, classic, aclib or smac3")
	flags.StringVar(&p.Objective, "objective", "", "`what` to minimise: the cost that it prints (default), or its running time")
}

func addCrewFlags(flags *pflag.FlagSet, workers *int, launcher *string) {
	flags.Var((*count)(workers), "workers", "runs in progress at once (default: one per processor)")
	flags.StringVar(launcher, "launcher", "", "start each worker through this `command`, such as 'srun --ntasks=1'")
}

// ifGiven returns nil for a flag that the user left out.
func ifGiven[T any](flags *pflag.FlagSet, name string, value *T) *T {
	if flags.Changed(name) {
		return value
	}
	return nil
}
