package problems

import (
	"strings"
	"testing"
)

// framed writes rows under a header, each after its label.
func framed(header, delimiter, rows string, labels ...string) string {
	text := header + "\n"
	for i, line := range strings.Split(strings.TrimSpace(rows), "\n") {
		if labels != nil {
			line = labels[i] + " " + line
		}
		text += strings.ReplaceAll(line, " ", delimiter) + "\n"
	}
	return text
}

var (
	from0, from1 = []string{"0", "1", "2", "3"}, []string{"1", "2", "3", "4"}
	rNames       = []string{`"1"`, `"2"`, `"3"`, `"4"`}
)

func init() {
	layouts["pfsp"] = append(layouts["pfsp"],
		framed("job,m1,m2,m3", ",", byJob, from1...),
		framed("Shop 7;;;\nJob;Cutting;Drilling;Painting", ";", byJob, "101", "107", "103", "140"),
		framed("job cut drill paint", " ", byJob, from1...),
		framed("lot\tMachine 1\tMachine 2\tMachine 3", "\t", byJob, "7", "3", "9", "8"),
		framed("m1,m2,m3", ",", byJob),
		framed(`"","M1","M2","M3"`, ",", byJob, rNames...),
		framed(`"M1" "M2" "M3"`, " ", byJob, rNames...),
		framed(`“job”,“m1”,“m2”,“m3”`, ",", byJob, "“a”", "“b”", "“c”", "“d”"),
		framed(",job,m1,m2,m3", ",", byJob, "0 1", "1 2", "2 3", "3 4"),
		framed("job,1,2,3", ",", byJob, from1...),
		framed("", ",", byJob, "J1", "J2", "J3", "J4"),
		framed("machine,j1,j2,j3,j4", ",", byMachine, from1...),
		framed(",0,1,2,3", ",", byMachine, "M1", "M2", "M3"),
		framed("4,3,,\njob,m1,m2,m3", ",", byJob, from1...),
		framed("4 3", " ", byJob, from1...),
		framed("4 3", " ", byMachine, from0...),
		framed("4 3\n,0,1,2", ",", byJob, from0...),
		framed(`"","V1","V2","V3","V4"`, ",", "4 3 NA NA\n"+byMachine, rNames...),
		framed(",4,3,Unnamed: 2,Unnamed: 3", ",", byMachine, from0...),
	)
	layouts["lop"] = append(layouts["lop"],
		framed("a,b,c", ",", square),
		framed("0,1,2", ",", square),
		framed(",0,1,2", ",", square, from0...),
		framed(`"","V1","V2","V3"`, ",", square, rNames...),
		framed(`"a" "b" "c"`, " ", square, rNames...),
		framed("     [,1] [,2] [,3]", "   ", square, "[1,]", "[2,]", "[3,]"),
		framed("from/to;Farms;Mines;Steel", ";", square, "Farms", "Mines", "Steel"),
		framed("sector,11,21,35", ",", square, "11", "21", "35"),
		framed("3", " ", square, from1...),
		framed("3", " ", square, "a", "b", "c"),
		",c,a,b\na,3,0,2\nb,-6,4,0\nc,0,7,10\n", "c,a,b,sector\n3,0,2,a\n-6,4,0,b\n0,7,10,c\n",
		",a,b,c\na,,2,3\nb,4,,-6\nc,7,10,\n",
		"3\n0,0;2,0;3,0\n4;0;-6,00\n7;10;0\n",
		"“3”\n“0”,“2”,“3”\n“4”,“0”,“-6”\n“7”,“10”,“0”\n",
		"\"0\",\"2,0\",\"3\"\n4,0,-6\n7,10,0\n",
	)
	layouts["nk"] = append(layouts["nk"],
		framed("2 1\ni,j,v0,v1,v2,v3", ",", terms),
		framed("2 1", " ", terms, from1...),
		framed("2,1\n,bit1,bit2,v0,v1,v2,v3", ",", terms, from0...),
		"2,100,1\n0,1,\"0,5\",\"0,25\",1,2\n1,1,\"0,125\",3,4,-5",
	)
	faults = append(faults, [][3]string{
		{"pfsp", framed(",0,1,2", ",", byJob, from0...), "file:1: the table's header does not say whether a row is a job"},
		{"pfsp", framed(`"V1","V2","V3"`, ",", byJob), "file:1: the table's header does not say whether a row is a job"},
		{"pfsp", "1,8,3,14\n2,12,8,5\n3,7,21,6\n", "file:1: 1 jobs on 8 machines do not fit"},
		{"pfsp", framed("job,m1,m2,due", ",", byJob, from1...), `file:1: the column "due" holds no processing times`},
		{"pfsp", framed("job,m1,m2,m3", ",", byJob, "a", "b", "c", "Total"), `file:5: the row "Total" holds no processing times`},
		{"pfsp", "job,machine,time\n1,1,5\n1,2,4\n2,1,3\n2,2,8\n", "file:1: the table must have one row for each job"},
		{"pfsp", "job,m1,m2\n1,1,5\n1,2,4\n2,1,3\n", `file:1: the column "job" holds no processing times`},
		{"pfsp", "job,m1,m2,m3\n1,8,3,14\n2,12,8\n3,7,21,6\n", "file:3: this row does not have a time in each"},
		{"pfsp", "job,m1,m2,m3\n1,8,3,14\n2,12,,5\n3,7,21,6\n", `file:3: "(empty)" is not a number`},
		{"pfsp", "job,m1,m2,m3\n1,8,3,14\n2,12,8,5\n3,7,2.5,6\n", "file:4: a time is 2.5"},
		{"pfsp", "job,m1,m2,m3\n1,8,3,14\n2,12,8,5\n3,,,\n", "file:4: this row does not have a time in each"},
		{"pfsp", "4 3\n5 0 7 12\n45 9 1\n8 2 6 4\n", "file:3: this row has 3 numbers, where the others have 4"},
		{"pfsp", "4 3\n5 0 7 12 1\n45 9 1 3\n8 2 6 4\n", "file:2: this row has 5 numbers"},
		{"pfsp", "4 3\nS 0 7 12\n45 9 1 3\n8 2 6 4\n", `file:2: "S" is not a number`},
		{"pfsp", "4 3\n5 0 7 12\n45 9 1 3\nB 2 6 4\n", `file:4: "B" is not a number`},
		{"pfsp", "job,m1,m2\nA,8,3\nB,3,4\nC,x,y\n", "file:4: this row holds words"},
		{"pfsp", "3;2\n1,5;2;3\n4;5;6\n", "file:2: a time is 1.5"},
		{"pfsp", "3 2\n1 2 3\nstray words\n\n4 5 6\n", `file:3: found "stray words"`},
		{"lop", "3\n9 2 3\n4 0\n7 10 0\n24\n", "file:3: this row has 2 numbers"},
		{"lop", "9 2 3\n4 0 -6\n7 10\n", "file:3: this row has 2 numbers"},
		{"lop", "9 2 3\n4 x -6\n7 10 0\n", `file:2: "x" is not a number`},
	}...)
}

func TestLeftoverNumbersAreTold(t *testing.T) {
	leftoverOf := func(problem, text string) string {
		s, _ := scan("file", text, problem == "nk")
		switch problem {
		case "nk":
			l, _ := parseLandscape(s)
			return l.Leftover()
		case "lop":
			o, _ := parseOrdering(s)
			return o.Leftover()
		}
		shops, _ := parseFlowshops(s)
		return shops[0].Leftover()
	}
	for _, c := range [][3]string{
		{"pfsp", taillard + taillard, ""},
		{"pfsp", "4 3\n" + pairs + "Due dates\n20 50 9 20\n", "file:7: ignored 4 numbers after 4 jobs on 3 machines"},
		{"pfsp", "4 3\n" + byMachine + "78 70\n4 3\n" + byMachine, "file:5: ignored 2 numbers after 4 jobs on 3 machines"},
		{"lop", "3\n" + square + "24\n", "file:5: ignored 1 number after the 3×3 matrix"},
		{"nk", "2 1\n" + terms + "more\n" + terms, "file:5: ignored 12 numbers after 2 sub-functions of 2 bits"},
	} {
		if got := leftoverOf(c[0], c[1]); got != c[2] {
			t.Errorf("%q: got %q", c[1], got)
		}
	}
}
