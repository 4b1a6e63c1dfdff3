// Excuse edits Go files so that the compiler no longer finds anything in them unused.
//
// It reads the compiler's complaints, one a line: file, line and message, separated by
// tabs. No edit adds or removes a line, or changes what the program does.
package main

import (
	"bufio"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"
)

type complaint struct {
	line    int
	message string
}

// An edit replaces the text from start up to end.
type edit struct {
	start, end token.Pos
	text       string
}

func main() {
	complaints := map[string][]complaint{}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		fields := strings.SplitN(lines.Text(), "\t", 3)
		line := must(strconv.Atoi(fields[1]))
		complaints[fields[0]] = append(complaints[fields[0]], complaint{line, fields[2]})
	}
	for path := range complaints {
		excuse(path, complaints[path])
	}
}

func excuse(path string, complaints []complaint) {
	source := must(os.ReadFile(path))
	files := token.NewFileSet()
	tree := must(parser.ParseFile(files, path, source, 0))
	file := files.File(tree.Pos())
	unused := func(node ast.Node, prefix string) bool {
		return slices.ContainsFunc(complaints, func(c complaint) bool {
			return c.line == file.Line(node.Pos()) && strings.HasPrefix(c.message, prefix)
		})
	}

	var edits []edit
	inHeader := map[ast.Stmt]bool{}
	// use adds `_ = name` at a place where all that the statement declares is in scope.
	use := func(stmt ast.Stmt, at token.Pos, before, after string) {
		for _, name := range declared(stmt) {
			// Go puts the name first if a type switch declares it.
			isUnused := unused(name, "declared and not used") || unused(name, name.Name+" declared and not used")
			if name.Name != "_" && isUnused {
				edits = append(edits, edit{at, at, before + "_ = " + name.Name + after})
			}
		}
	}
	useInBody := func(header ast.Stmt, opening token.Pos) {
		inHeader[header] = true
		use(header, opening+1, "", ";")
	}
	// firstClause gives the place just before a switch's first statements, making one if need be.
	firstClause := func(body *ast.BlockStmt) token.Pos {
		if len(body.List) > 0 {
			return body.List[0].(*ast.CaseClause).Colon
		}
		edits = append(edits, edit{body.Lbrace, body.Lbrace + 1, "{default:"})
		return body.Lbrace
	}
	ast.Inspect(tree, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.ImportSpec:
			if unused(node, node.Path.Value) {
				edits = append(edits, edit{node.Pos(), node.Path.Pos(), "_ "})
			}
		case *ast.LabeledStmt:
			if unused(node, "label "+node.Label.Name+" ") {
				edits = append(edits, edit{node.Pos(), node.Label.End(), "_"})
			}
		case *ast.IfStmt:
			useInBody(node.Init, node.Body.Lbrace)
		case *ast.ForStmt:
			useInBody(node.Init, node.Body.Lbrace)
		case *ast.RangeStmt:
			useInBody(node, node.Body.Lbrace)
		case *ast.SwitchStmt:
			useInBody(node.Init, firstClause(node.Body))
		case *ast.TypeSwitchStmt:
			opening := firstClause(node.Body)
			useInBody(node.Init, opening)
			useInBody(node.Assign, opening)
		case ast.Stmt:
			if !inHeader[node] {
				use(node, node.End(), ";", "")
			}
		}
		return true
	})

	// Last edit first, so that the offsets of the others stay true.
	slices.SortFunc(edits, func(a, b edit) int { return int(b.start - a.start) })
	for _, e := range edits {
		source = slices.Replace(source, file.Offset(e.start), file.Offset(e.end), []byte(e.text)...)
	}
	if err := os.WriteFile(path, source, 0o644); err != nil {
		log.Fatal(err)
	}
}

// declared lists the names that a statement may declare.
func declared(stmt ast.Stmt) (names []*ast.Ident) {
	var targets []ast.Expr
	switch stmt := stmt.(type) {
	case *ast.AssignStmt:
		if stmt.Tok == token.DEFINE {
			targets = stmt.Lhs
		}
	case *ast.RangeStmt:
		targets = []ast.Expr{stmt.Key, stmt.Value}
	case *ast.DeclStmt:
		for _, spec := range stmt.Decl.(*ast.GenDecl).Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				names = append(names, spec.Names...)
			}
		}
	}
	for _, target := range targets {
		if name, ok := target.(*ast.Ident); ok {
			names = append(names, name)
		}
	}
	return names
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
