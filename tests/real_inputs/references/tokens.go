// Prints the tokens that go/scanner finds, for each file whose path is a line of the standard input.
//
// A file gives one line: a kind, a start and an end for each token, or "rejected".
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

func describe(source []byte) string {
	var line bytes.Buffer
	var lexer scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	lexer.Init(file, source, nil, 0)
	for {
		position, kind, text := lexer.Scan()
		if lexer.ErrorCount > 0 {
			return "rejected"
		} else if kind == token.EOF {
			return line.String()
		}
		start := file.Offset(position)
		length := len(text)
		if text == "" {
			length = len(kind.String())
		} else if text[0] == '`' {
			// The text of a raw string lacks its carriage returns.
			length = bytes.IndexByte(source[start+1:], '`') + 2
		}
		// The semicolon at the end of the file has the text "\n" but takes no room.
		fmt.Fprintf(&line, "%s %d %d ", kind, start, min(start+length, len(source)))
	}
}

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(describe(source))
	}
}
