package input

import (
	"fmt"
	"strings"
	"testing"
)

func TestAssignments(t *testing.T) {
	for _, text := range []string{"N=20,F=0.1", " N = 20; F=0.1,", "N=20 F=0.1"} {
		if got, err := Assignments(text); fmt.Sprint(got) != "map[F:0.1 N:20]" {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{"F=0,1": "decimal points", "N=": "NAME=VALUE", "N=1,N=2": "given twice"} {
		if _, err := Assignments(text); !IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}
