// Prints the tokens or the tree of the program on standard input, as a step's `shows` has them.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"io"
	"log"
	"os"
	"strings"
)

func main() {
	source, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	if os.Args[1] == "lexer" {
		fmt.Println(strings.Join(tokens(source), " "))
		return
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", source, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(terms(file))
}

func tokens(source []byte) (texts []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for {
		_, kind, text := s.Scan()
		if kind == token.EOF {
			return texts
		} else if !kind.IsLiteral() {
			text = kind.String()
		}
		texts = append(texts, text)
	}
}

// Names and literals in source order, with each operator before its operands.
func terms(root ast.Node) string {
	var found []string
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			found = append(found, node.Name)
		case *ast.BasicLit:
			found = append(found, node.Value)
		case *ast.UnaryExpr:
			found = append(found, fmt.Sprintf("(%s %s)", node.Op, terms(node.X)))
		case *ast.BinaryExpr:
			found = append(found, fmt.Sprintf("(%s %s %s)", node.Op, terms(node.X), terms(node.Y)))
		default:
			return true
		}
		return false
	})
	return strings.Join(found, " ")
}
