package input

import (
	"fmt"
	"strings"
	"testing"
)

// render writes the header as words and the other rows as a name and numbers.
func render(text string) (string, error) {
	table, err := ParseTable("t.csv", text)
	if err != nil {
		return "", err
	}
	out := strings.Join(table.Rows[0].Cells, "|")
	for _, row := range table.Rows[1:] {
		out += " " + row.Cells[0]
		for column := 1; column < len(row.Cells); column++ {
			x, err := table.Number(row, column)
			if err != nil {
				return "", err
			}
			out += fmt.Sprint("|", x)
		}
	}
	return out, nil
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const want = "name|size|ratio a b|10|0.5 c|-2|1.25"
	for _, text := range []string{
		"name,size,ratio\na b,10,0.5\nc,-2,1.25",
		"\n# notes, of course\n\"name\", size , ratio\n\n\"a b\",\t10,\t.5\n  # more\nc,\t-2,\t125e-2\n,,\n",
		"name;size;ratio\na b;10;0,5\nc;-2;1,25\n",
		"sep=;\nname;size;ratio\na b;10;0,5\nc;-2;1,250\n",
		"name,size,ratio\na b,10,\"0,5\"\nc,-2,\"1,25\"\n",
		"name\tsize\tratio\na b\t10\t0,5\nc\t-2\t1,25\n",
		"name   size\tratio \n\"a b\"  10  0.5\n  c  -2  1.25\n",
		"name size ratio\n\"a b\" 10 0,5\nc -2 1,25\n",
		"Features\n\nname,size,ratio\na b,10,0.5\nc,-2,1.25",
		"Features;;;\n;;;\nname;size;ratio;\na b;10;0,5;\nc;-2;1,25;",
		"Features, 2024\nname,size,ratio\na b,10,0.5\nc,-2,1.25",
		"Features of the training set\nname size ratio\n\"a b\" 10 0.5\nc -2 1.25",
		"name,size,ratio\na b,+10,0.5\nc,\u22122,1.25",
	} {
		if got, err := render(text); got != want {
			t.Errorf("%q reads as %q, %v", text, got, err)
		}
	}
}

func TestOtherShapesOfTable(t *testing.T) {
	for text, want := range map[string]string{
		"name\na b\nc":              "name a b c",
		"a,1\nb,2":                  "a|1 b|2",
		"a;1,5\nb;2,5":              "a|1,5 b|2.5",
		",0,1\nx;y,2,3":             "|0|1 x;y|2|3",
		"name,x\n\"a,\"\"b\"\"\",1": `name|x a,"b"|1`,
		"name;x\na;1.250":           "name|x a|1.25",
	} {
		if got, err := render(text); got != want {
			t.Errorf("%q reads as %q, %v", text, got, err)
		}
	}
}

func TestFaultyTablesNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"# only\n":                  "t.csv: the table is empty",
		"name,x\na,1\n\nb,2,5\nc,3": "t.csv:4: 3 cells, where line 1 has 2",
		"name,x,y\na,1,2\nb,2":      "t.csv:3: 2 cells, where line 1 has 3",
		"name,x\na,1\nb":            "t.csv:3: 1 cells",
		"name,x\na,\"1\nb,2":        "t.csv:2: a quote is not closed",
		"name,x\na,NaN":             `t.csv:2: column 2: "NaN" is not a finite number`,
		"name,x\na,1e999":           `t.csv:2: column 2: "1e999" is not a finite number`,
		"name,x\na,\"1,234\"":       `t.csv:2: column 2: "1,234" is ambiguous`,
		"name;x;y\na;0,5;1.234":     `t.csv:2: column 3: "1.234" is ambiguous`,
		"name;x;y\na;0.5;1,234":     `t.csv:2: column 3: "1,234" is ambiguous`,
	} {
		if got, err := render(text); !IsBad(err) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add("Title;;\nname;x;y\n\"a;b\";1,5;2\n")
	f.Add("# c\na 1\tb\n,,\n")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := render(text); err != nil && !IsBad(err) {
			t.Fatal(err)
		}
		if table, err := ParseTable("t.csv", text); err == nil {
			for _, row := range table.Rows {
				if len(row.Cells) != len(table.Rows[0].Cells) {
					t.Fatalf("ragged rows %v", table.Rows)
				}
			}
		}
	})
}
