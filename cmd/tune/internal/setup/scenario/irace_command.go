package scenario

import (
	"cmp"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/command"
)

func (f iraceFile) command() {
	given := len(f.Command.Words) > 0
	f.setCommand(func() []string { return f.words([]string{f.runner()}, true) }, f.protocol)
	// A --target that lays out no arguments of its own stands for targetRunner alone.
	arranged := slices.ContainsFunc(f.Command.Words, func(word string) bool { return strings.Contains(word, "{") })
	if given && !arranged && !f.Given("protocol") && !f.AsFirstReleased {
		f.Command.Words = f.words(f.Command.Words, f.needsLauncher(f.Command.Words))
	}
	f.Command.Timeout, f.Command.Retries = f.limit("targetRunnerTimeout"), f.count("targetRunnerRetries")
	if f.Command.Dir = f.file("execDir"); f.Command.Dir == "" {
		f.Command.Dir, f.afterLoading = f.dir, append(f.afterLoading, f.chooseExecDir)
	}
	f.checkDir("execDir")
	if f.Command.Protocol == command.AClib {
		f.afterLoading = append(f.afterLoading, f.noteDashes)
	}
}

func (f iraceFile) protocol() command.Protocol {
	if f.flag("aclib", false) {
		return command.AClib
	}
	return command.Irace
}

func (f iraceFile) runner() string {
	if !f.has("targetRunner") {
		return f.usual("target-runner")
	}
	return f.program("targetRunner")
}

// program leaves a bare name that is not in the key's folder to PATH.
func (f iraceFile) program(key string) string {
	if name, path := f.text(key), f.file(key); !input.Exists(path) && filepath.Base(name) == name {
		return name
	}
	return f.file(key)
}

// needsLauncher reports whether the scenario's launcher is for a --target too:
// one file, which cannot run by itself or is of the same type as the runner.
func (f iraceFile) needsLauncher(target []string) bool {
	_, err := exec.LookPath(target[0])
	own := f.byName["targetRunner"].values
	return len(target) == 1 && (err != nil || len(own) == 1 && filepath.Ext(own[0]) == filepath.Ext(target[0]))
}

// words puts the launcher before a runner, and the layout of its arguments after it.
func (f iraceFile) words(runner []string, launched bool) []string {
	layout := f.layout()
	placed := slices.IndexFunc(layout, func(word string) bool { return strings.Contains(word, "{targetRunner}") })
	switch {
	case !f.has("targetRunnerLauncher"), placed < 0:
		layout = slices.Concat(runner, layout)
	case !launched: // what stands up to the runner is the launcher's
		if placed > 0 {
			return runner
		}
		layout = slices.Concat(runner, layout[1:])
	}
	for i, word := range layout {
		layout[i] = strings.ReplaceAll(word, "{targetRunner}", runner[len(runner)-1])
	}
	if launched && f.has("targetRunnerLauncher") {
		return slices.Insert(layout, 0, f.program("targetRunnerLauncher"))
	}
	return layout
}

// layout is the template of the runner's arguments, or nil for the usual ones.
func (f iraceFile) layout() []string {
	if !f.AsFirstReleased && !f.Given("protocol") && f.protocol() == command.AClib {
		const aclib = "--instance {instance} --seed {seed} --config {targetRunnerArgs}"
		if f.isPositive("boundMax") || f.Timeout > 0 {
			return strings.Fields("--cutoff {bound} " + aclib)
		}
		return strings.Fields(aclib)
	}
	key, line := "targetCmdline", f.text("targetCmdline")
	if line == "" && f.has("targetRunnerLauncher") {
		// In irace 3.5, this placeholder stands for all the usual arguments.
		key = "targetRunnerLauncherArgs"
		line = strings.ReplaceAll(f.text(key), "{targetRunnerArgs}", "{configurationID} {instanceID} {seed} {instance} {bound} {targetRunnerArgs}")
	}
	words, err := shellquote.Split(line)
	if err != nil {
		f.refuse(key, "%w", err)
	}
	return words
}

func (f iraceFile) noteDashes() {
	parameters := f.Space.Parameters()
	if i := slices.IndexFunc(parameters, func(p spaces.Parameter) bool { return strings.HasPrefix(p.Switch, "-") }); i >= 0 {
		f.notef("The switch %q is passed as it is; with %s, irace would put another dash before it.",
			input.Excerpt(parameters[i].Switch), cmp.Or(f.byName["aclib"].key, "aclib"))
	}
}
