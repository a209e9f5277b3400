package input

import (
	"fmt"
	"strings"
	"testing"
)

func TestUnframe(t *testing.T) {
	for text, want := range map[string]string{
		"job,m1,m2\n1,8,3\n2,12,8\n":                   "[job 1] [m1 m2] job,m1,m2|8 3|12 8|",
		"Title\n\n,0,1\n0,8,3\n1,12,8\n":               "[ 0] [0 1] Title|||8 3|12 8|",
		"#;a;b;Remarks\n1;0,5;3;ok\n2;1;8;\n":          `[# 1] [a b] #;a;b;Remarks|"0,5" 3|1 8|`,
		"m1,m2\n1,8\n2,12\n":                           "[] [m1 m2] m1,m2|1 8|2 12|",
		"3 2\nprocessing times\n1 2 3\n2 5 6\n":        "",
		"Size 20 5\nBounds 1278 1232\n20 5\n1 2 3 4\n": "",
	} {
		got, frame := Unframe(text)
		if want == "" && (got != text || frame.Line != 0) {
			t.Errorf("%q has the frame %+v", text, frame)
		} else if got = fmt.Sprint(frame.Rows, frame.Columns, " ", strings.ReplaceAll(got, "\n", "|")); want != "" && got != want {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func TestStatements(t *testing.T) {
	for text, want := range map[string]string{
		`x “--x ” c (“a”, ‘b’)`:      `x "--x " c ("a", 'b')`,
		`"the “best” one" Bob’s`:     `"the “best” one" Bob’s`,
		`"x ""--x "" r (0, 1)";;`:    `x "--x " r (0, 1)`,
		"x real [0, 1] [0.5],,\n,\n": "x real [0, 1] [0.5]\n\n",
		`"a" == x & y == "b"`:        `"a" == x & y == "b"`,
	} {
		if got := Statements(text); got != want {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func TestSettings(t *testing.T) {
	const want = "map[k:None x:0.5] map[k:-b]"
	choices := map[string][]string{"x": nil, "k": {"None", "-b"}}
	for text, fault := range map[string]string{
		"k,x\nNone,0.5\n'-b,\n":                            "",
		",K,X,notes\n0,None,0.5,good\n7,-b,NaN,\n":         "",
		"\"X\";\"k\";\"x\"\n1;\"None\";0,5\n2;\"-b\";NA\n": "",
		"\"k\"\t\"x\"\n\"1\"\tNone\t0.5\n\"2\"\t-b\tNA\n":  "",
		"params_k,config.x\nNone,0.5\n-b,\n":               "",
		"k,z\nNone,1\n":                                    `t:1: unknown parameter "z"`,
		"k,k\nNone,1\n":                                    "t:1: two columns",
		"0.5,1\n0.1,2\n":                                   "t:1: this line must name",
	} {
		var got []string
		table, _ := ParseTable("t", text)
		settings, err := table.Settings()
		for _, setting := range settings {
			var values map[string]string
			values, err = setting.Values(choices, nil)
			got = append(got, fmt.Sprint(values))
		}
		if fault == "" && strings.Join(got, " ") != want || fault != "" && !strings.HasPrefix(fmt.Sprint(err), fault) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestDecimalCommaIsNoRowName(t *testing.T) {
	if table, err := ParseTable("t", "x,y\n0,1,3\n"); !IsBad(err) {
		t.Errorf("got %v", table)
	}
}

func TestRowsAreNotLost(t *testing.T) {
	for _, text := range []string{"x,y\n#DIV/0!,1\n2,3\n", "a,b,c\nu,v,\nu,v,w\n", "#,x\n1,2\n# no row\n2,3\n"} {
		if table, err := ParseTable("t", text); err != nil || len(table.Rows) != 3 {
			t.Errorf("%q gives %v, %v", text, table, err)
		}
	}
}
