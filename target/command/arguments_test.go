package command_test

import (
	"strings"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/command"
)

func TestArgumentsAreInTheProgramsOwnStyle(t *testing.T) {
	space, err := spaces.New(spaces.Choice("b", "on", "off"), spaces.Integer("a", 1, 3), spaces.Real("idle", 0, 1).When(`b == "off"`))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		protocol       command.Protocol
		template, want string
	}{
		{command.Plain, "run|--quiet|{params}|{instance}", "--b=on --a=2"},
		{command.Plain, "run|--seed|{seed}|-i|{idle}|-a|{a}|-mode={b}|{instance}", "-a 2 -mode=on"},
		{command.Plain, "sh|-c|echo {a}", "--b=on --a=2"},
		{command.Plain, "run|{instance}.{a}", "--b=on --a=2"},
		{command.Plain, "run-{b}|{a}", "--b=on --a=2"},
		{command.Irace, "run", "--b on --a 2"},
		{command.Classic, "run", "-a 2 -b on"},
		{command.SMAC3, "run", "--b=on --a=2"},
	} {
		words, err := command.Spec{Words: strings.Split(c.template, "|"), Protocol: c.protocol}.Arguments(space.Default())
		if got := strings.Join(words, " "); err != nil || got != c.want {
			t.Errorf("%s %s: got %q, %v; want %q", c.protocol, c.template, got, err, c.want)
		}
	}
}
