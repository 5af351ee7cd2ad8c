package main

import "strings"

// A line that ends in a name, a literal or a closing bracket gets a semicolon.
func count(text string) (total int) {
	for range strings.Fields(text) {
		total++
	}
	return total +
		0x0 // A line that ends in an operator does not.
}
