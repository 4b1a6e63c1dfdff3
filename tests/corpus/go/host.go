// Package host implements µGo's builtins for real Go.
//
// It does without fmt, which would double the time that each program takes to link.
package host

import (
	"reflect"
	"strconv"
	"syscall"
)

// A program may give `int` and `any` new meanings, so its builtins use these names.
type (
	Int = int
	Any = any
)

func Print(values []any) { write(join(values, "")) }

func Println(values []any) { write(join(values, " ") + "\n") }

func Exit(status int) { syscall.Exit(status) }

// Input reads one whitespace-separated integer, or gives 0 at the end of input.
func Input() int {
	word := nextWord()
	if word == "" {
		return 0
	}
	n, err := strconv.Atoi(word)
	if err != nil {
		panic(err)
	}
	return n
}

func nextWord() string {
	var word []byte
	var buffer [1]byte
	for {
		if n, _ := syscall.Read(syscall.Stdin, buffer[:]); n <= 0 {
			return string(word)
		}
		switch buffer[0] {
		case ' ', '\t', '\n', '\v', '\f', '\r':
			if word != nil {
				return string(word)
			}
		default:
			word = append(word, buffer[0])
		}
	}
}

func join(values []any, separator string) (text string) {
	for i, value := range values {
		if i > 0 {
			text += separator
		}
		text += format(reflect.ValueOf(value))
	}
	return text
}

// format writes a value as Go's own println does, which looks only at the underlying type.
func format(value reflect.Value) string {
	switch kind := value.Kind(); {
	case value.CanInt():
		return strconv.FormatInt(value.Int(), 10)
	case value.CanUint():
		return strconv.FormatUint(value.Uint(), 10)
	case value.CanFloat():
		return strconv.FormatFloat(value.Float(), 'g', -1, 8*int(value.Type().Size()))
	case kind == reflect.Bool:
		return strconv.FormatBool(value.Bool())
	case kind == reflect.String:
		return value.String()
	case kind == reflect.Pointer || kind == reflect.UnsafePointer:
		return "0x" + strconv.FormatUint(uint64(value.Pointer()), 16)
	}
	return "(a type that µGo lacks)"
}

// Nothing is buffered, so a panic loses no output and fmt's stays in order with it.
func write(text string) {
	for rest := []byte(text); len(rest) > 0; {
		n, err := syscall.Write(syscall.Stdout, rest)
		if err != nil {
			panic(err)
		}
		rest = rest[n:]
	}
}
