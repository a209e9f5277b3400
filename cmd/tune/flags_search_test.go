package main

import (
	"fmt"
	"testing"
)

func TestBothSpellingsOfAFidelity(t *testing.T) {
	for text, want := range map[string]string{
		"epochs=1:27": "[1 3 9 27]", "epochs=27, 9,1,3,3": "[1 3 9 27]", "epochs=1:100": "[1 3 10 32 100]",
		"epochs=2:3": "[2 3]", "epochs=0.1:1": "[0.1 0.316 1]",
	} {
		if f, err := parseFidelity(text); err != nil || f.Name != "epochs" || fmt.Sprint(f.Levels) != want {
			t.Errorf("%s: %v, %v", text, f, err)
		}
	}
	for _, text := range []string{"epochs", "1:27", "=1,3", "epochs=9", "epochs=0:9", "epochs=1:3:9", "epochs=1,inf"} {
		if f, err := parseFidelity(text); err == nil {
			t.Errorf("%s gave %v", text, f)
		}
	}
}
