package configspace

import (
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// The limits of a document, with each use of a YAML alias counted in full.
const (
	maxNodes = 500_000
	maxDepth = 100
)

var errTooLarge = fmt.Errorf("past the limit of %d entries, nested %d deep", maxNodes, maxDepth)

// A node is a piece of a JSON or YAML document.
type node struct {
	line     int
	text     string // of a scalar, as Python would print it
	isString bool
	isList   bool
	isMap    bool
	items    []*node // of a list, or the values of a map
	key      string  // under which it stands in a map
}

// get returns the first of the keys whose value is not null, or nil.
func (n *node) get(keys ...string) *node {
	for _, key := range keys {
		if value := n.find(key); value != nil && !value.isNull() {
			return value
		}
	}
	return nil
}

func (n *node) find(key string) *node {
	for _, item := range n.items {
		if n.isMap && item.key == key {
			return item
		}
	}
	return nil
}

func (n *node) isNull() bool { return n.text == "None" && !n.isString }

// A builder makes nodes within the limits.
type builder struct {
	file         string
	nodes, bytes int
}

func (b *builder) newNode(line, depth int, text string) (*node, error) {
	const mostBytes = 16 * input.MiB
	b.nodes, b.bytes = b.nodes+1, b.bytes+len(text)
	if b.nodes > maxNodes || depth > maxDepth || b.bytes > mostBytes {
		return nil, input.At(b.file, line, "%w", errTooLarge)
	}
	return &node{line: line, text: text}, nil
}

var (
	startsAsJSON = lazyregexp.New(`^\s*\{\s*["}]`)
	likeJSON     = lazyregexp.New(`^\s*(\{\s*)?/[/*]`) // with a comment, which JSON does not allow
)

func parseTree(file, text string) (*node, error) {
	b := &builder{file: file}
	if startsAsJSON.MatchString(text) {
		return b.readJSON(text)
	}
	// The YAML library builds its whole tree before it can be counted.
	if strings.Count(text, ",")+strings.Count(text, "\n")+strings.Count(text, "- ") > maxNodes {
		return nil, input.At(file, 0, "%w", errTooLarge)
	}
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil && likeJSON.MatchString(text) {
		return b.readJSON(text)
	} else if err != nil {
		return nil, yamlError(file, text, err)
	}
	if len(document.Content) == 0 {
		return &node{}, nil
	}
	return b.fromYAML(document.Content[0], 0)
}

// yamlError takes the line out of the library's message.
func yamlError(file, text string, err error) error {
	var line int
	cause := strings.TrimPrefix(err.Error(), "yaml: ")
	if _, err := fmt.Sscanf(cause, "line %d:", &line); err == nil {
		_, cause, _ = strings.Cut(cause, ": ")
	}
	if strings.Contains(text, "\n\t") {
		cause += " (YAML is indented with blanks, not tabs)"
	}
	return input.At(file, line, "neither JSON nor valid YAML: %s", cause)
}

func (b *builder) fromYAML(source *yaml.Node, depth int) (*node, error) {
	if source.Kind == yaml.AliasNode {
		source = source.Alias
	}
	n, err := b.newNode(source.Line, depth, source.Value)
	if err != nil {
		return nil, err
	}
	n.isList, n.isMap = source.Kind == yaml.SequenceNode, source.Kind == yaml.MappingNode
	if source.Kind == yaml.ScalarNode {
		if n.isString = source.Style != 0 && source.ShortTag() == "!!str"; !n.isString {
			n.text, n.isString = spellYAML(source.Value)
		}
	}
	var merged []*node // these go last, so that the map's own keys win
	for i, child := range source.Content {
		if n.isMap && i%2 == 0 {
			continue
		}
		item, err := b.fromYAML(child, depth+1)
		if err != nil {
			return nil, err
		}
		if n.isMap {
			item.key = source.Content[i-1].Value
		}
		if item.key == "<<" {
			merged = append(merged, item.items...)
		} else {
			n.items = append(n.items, item)
		}
	}
	n.items = append(n.items, merged...)
	return n, nil
}
