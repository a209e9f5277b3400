package main

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/pflag"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target/command"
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

func addProgramFlags(flags *pflag.FlagSet, spaceFile *string, program *command.Spec) {
	flags.StringVar(spaceFile, "space", "", "the program's parameters: a PCS, irace or ConfigSpace `file`")
	flags.Func("target", "the `command` to run, with {instance}, {seed}, {params}, {name} or {worker}; - is the calling program", func(line string) (err error) {
		if program.Words, err = shellquote.Split(line); program.IsCaller() {
			program.Protocol = cmp.Or(program.Protocol, command.Lines)
		}
		return err
	})
	flags.Func("protocol", "the `kind` of call: lines keeps it alive between runs; a wrapper is irace, classic, aclib or smac3", func(name string) (err error) {
		program.Protocol, err = command.ParseProtocol(name)
		return err
	})
	flags.StringVar(&program.CostPattern, "cost-pattern", "", "the cost is the first group of this `regexp`'s last match in stdout")
	flags.Func("objective", "`what` to minimise: the cost that it prints (default), or its running time", func(name string) error {
		if problem, err := catalog.Problem(name); err == nil {
			return input.Errorf("--objective is cost or time; for that built-in problem, use --problem %s", problem)
		}
		if program.Time = strings.EqualFold(name, "time"); !program.Time && !strings.EqualFold(name, "cost") {
			return input.Unknown("objective", name, []string{"cost", "time"})
		}
		return nil
	})
}

func addWorkerFlags(flags *pflag.FlagSet, workers *int, launcher *string) {
	flags.Var((*count)(workers), "workers", "runs in progress at once (default: one per processor)")
	flags.StringVar(launcher, "launcher", "", "start each worker through this `command`, such as 'srun --ntasks=1'")
}

// joinIraceBooleans makes one word of irace's "--deterministic 1", whose value
// would pass for an argument.
func joinIraceBooleans(args []string) []string {
	i := slices.Index(args, "--deterministic")
	if i < 0 || i+1 == len(args) || !slices.Contains([]string{"0", "1", "TRUE", "FALSE"}, args[i+1]) {
		return args
	}
	return slices.Concat(args[:i], []string{args[i] + "=" + args[i+1]}, args[i+2:])
}
