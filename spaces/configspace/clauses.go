package configspace

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/expr"
)

// operators holds the spellings of all versions, less any CLAUSE_ or RELATION_.
var operators = map[string]string{
	"EQ": "==", "EQUALS": "==", "NEQ": "!=", "LT": "<", "LESS": "<", "LE": "<=", "GT": ">", "GREATER": ">", "GE": ">=",
	"IN": expr.OpIn, "AND": expr.OpAnd, "OR": expr.OpOr,
}

func (r reader) condition(entry *node) error {
	// Files written by hand often name the child only in the parts of an AND or OR.
	named := entry
	for named.get("child") == nil && named.get("conditions") != nil && len(named.get("conditions").items) > 0 {
		named = named.get("conditions").items[0]
	}
	if err := named.require("child"); err != nil {
		return err
	}
	condition, err := r.clause(entry, "parent", "conditions")
	if err != nil {
		return err
	}
	return r.Require(named.word("child"), condition, r.At(entry.line))
}

func (r reader) forbidden(entry *node) error {
	clause, err := r.clause(entry, "name", "clauses")
	if err != nil {
		return err
	}
	return r.Forbid(clause, r.At(entry.line))
}

// clause reads a condition or a forbidden clause, which differ in the keys for
// the parameter tested and for the parts of an AND or OR.
func (r reader) clause(entry *node, subjectKey, partsKey string) (*expr.Node, error) {
	if err := entry.require("type"); err != nil {
		return nil, err
	}
	kind, isRelation := strings.CutPrefix(strings.TrimPrefix(entry.kind(), "CLAUSE_"), "RELATION")
	kind = cmp.Or(strings.TrimPrefix(kind, "_"), strings.ToUpper(entry.word("lambda")))
	switch op := operators[kind]; {
	case isRelation && expr.Apply(op).IsComparison():
		return expr.Apply(op, expr.Name(entry.word("left")), expr.Name(entry.word("right"))), entry.require("left", "right")
	case op == "", isRelation:
		return nil, input.Unknown("type", kind, slices.Sorted(maps.Keys(operators)))
	case op == expr.OpAnd, op == expr.OpOr:
		return r.connective(op, entry, subjectKey, partsKey)
	case op == expr.OpIn:
		values, err := entry.list("values", "value")
		if err = cmp.Or(err, entry.require(subjectKey)); err != nil {
			return nil, err
		}
		return r.Test(entry.word(subjectKey), op, values.spellings()...)
	default:
		if err := entry.require(subjectKey, "value"); err != nil {
			return nil, err
		}
		return r.Test(entry.word(subjectKey), op, entry.find("value").spelling())
	}
}

func (r reader) connective(op string, entry *node, subjectKey, partsKey string) (*expr.Node, error) {
	parts, err := entry.list(partsKey)
	if err != nil {
		return nil, err
	}
	terms := make([]*expr.Node, len(parts.items))
	for i, part := range parts.items {
		if terms[i], err = r.clause(part, subjectKey, partsKey); err != nil {
			return nil, part.blame(err)
		}
	}
	return expr.Apply(op, terms...), nil
}
