//! Folders of `.go` files, which are read as Go reads them.

use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, program, since};

/// A folder with an empty `main`, in which each other file prints its own name.
fn announcing(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::empty();
    scratch.write("main.go", program(""));
    for (name, header) in files {
        let text = format!("{header}package main\nfunc init() {{ println({name:?}) }}\n");
        scratch.write(name, text);
    }
    scratch
}

/// A program in `folder` that prints 8 with the help of the package at `import`.
fn doubling(folder: &str, import: &str, library: &str) -> Scratch {
    let scratch = Scratch::empty();
    let main =
        format!("package main\nimport lib {import:?}\nfunc main() {{ println(lib.Twice(4)) }}");
    scratch.write(format!("{folder}/main.go"), main);
    scratch.write(
        format!("{library}/twice.go"),
        "package lib\nfunc Twice(n int) int { return 2 * n }",
    );
    scratch.write(format!("{library}/twice_test.go"), "?");
    scratch
}

#[test]
fn tests_and_files_for_other_systems_are_left_out() {
    for stage in since(Stage::CH07) {
        let scratch = announcing(&[
            ("a.go", ""),
            ("a_test.go", ""),
            ("b_386.go", ""),
            ("b_arm64.go", ""),
            ("b_plan9.go", ""),
            ("b_plan9_386.go", ""),
            ("plan9.go", ""),
            ("_draft.go", ""),
        ]);
        scratch
            .run(stage, "run .")
            .ended(0, "a.go\nb_386.go\nplan9.go\n");
    }
}

#[test]
fn the_file_for_this_system_is_taken() {
    for stage in since(Stage::CH07) {
        let scratch = announcing(&[
            ("x_linux.go", ""),
            ("x_darwin.go", ""),
            ("x_windows.go", ""),
        ]);
        let system = std::env::consts::OS.replace("macos", "darwin");
        scratch
            .run(stage, "run .")
            .ended(0, &format!("x_{system}.go\n"));
    }
}

#[test]
fn build_lines_are_obeyed() {
    for stage in since(Stage::CH07) {
        let scratch = announcing(&[
            ("a.go", "//go:build ignore\n\n"),
            (
                "b.go",
                "// A licence.\n\n//go:build !plan9 && (go1.21 || cgo)\n",
            ),
            ("c.go", "/*\n//go:build ignore\n*/\n"),
            ("d.go", "// +build plan9 js,wasm\n\n"),
            ("e.go", "// +build ignore\n"),
            ("f.go", "//go:build 386\n// +build ignore\n\n"),
            ("g.go", "// go:build ignore\n\n"),
        ]);
        scratch.write(
            "h.go",
            "//go:build ignore\r\n\r\npackage other\r\n\r\ntype T struct{}\r\n",
        );
        scratch
            .run(stage, "run .")
            .ended(0, "b.go\nc.go\ne.go\nf.go\ng.go\n");
    }
}

#[test]
fn a_malformed_build_line_is_pointed_at() {
    for stage in since(Stage::CH07) {
        let scratch = announcing(&[("a.go", "\n//go:build linux &&\n\n")]);
        scratch
            .run(stage, "run .")
            .refused("build line is malformed")
            .said("a.go:2:1");
        let deep = format!("//go:build {}\n\n", "(".repeat(1_000_000));
        announcing(&[("a.go", &deep)])
            .run(stage, "run .")
            .refused("too long");
    }
}

#[test]
fn a_named_file_is_compiled_unless_it_is_a_test() {
    for stage in since(Stage::CH07) {
        let scratch = announcing(&[("a_plan9.go", "//go:build ignore\n\n"), ("a_test.go", "")]);
        scratch
            .run(stage, "run main.go a_plan9.go")
            .ended(0, "a_plan9.go\n");
        scratch
            .run(stage, "run main.go a_test.go")
            .refused("a_test.go is a test file");
    }
}

#[test]
fn a_ugo_file_ignores_constraints_and_says_so() {
    for stage in since(Stage::CH07) {
        let scratch = announcing(&[("a_plan9.ugo", "//go:build ignore\n\n"), ("a_test.ugo", "")]);
        scratch.write("main.ugo", program(""));
        let outcome = scratch.run(stage, "run .");
        outcome.ended(0, "a_plan9.ugo\na_test.ugo\n");
        outcome
            .said("warning: a build line has no effect")
            .said("a_plan9.ugo:1:1");
    }
}

#[test]
fn a_folder_of_nothing_but_tests_is_refused() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::empty();
        scratch.write("a_test.go", program(""));
        scratch
            .run(stage, "run .")
            .refused("no .ugo or .go files to compile");
    }
}

#[test]
fn an_import_may_be_a_folder_of_go_files() {
    for stage in since(Stage::CH07) {
        doubling(".", "util", "util")
            .run(stage, "run .")
            .ended(0, "8\n");
    }
}

#[test]
fn ugo_files_win_wherever_they_are() {
    for stage in since(Stage::CH07) {
        let scratch = doubling(".", "util", "util");
        scratch.write(
            "other/util/a.ugo",
            "package util\nfunc Twice(n int) int { return 0 }",
        );
        scratch.run(stage, "run . --ugopath other").ended(0, "0\n");
    }
}

#[test]
fn only_ugo_files_hide_a_package_of_gos_library() {
    for stage in since(Stage::CH07) {
        let scratch = doubling(".", "time", "time");
        scratch
            .run(stage, "run .")
            .refused("µGo has no package \"time\"");
        scratch.write(
            "time/a.ugo",
            "package time\nfunc Twice(n int) int { return n + n }",
        );
        scratch.run(stage, "run .").ended(0, "8\n");
    }
}

#[test]
fn imports_are_found_under_the_nearest_module() {
    for stage in since(Stage::CH07) {
        for (import, library) in [
            ("a.org/m/util", "m/util"),
            ("a.org/m", "m"),
            ("a.org/m/internal/x", "m/internal/x"),
        ] {
            let scratch = doubling("m/cmd/app", import, library);
            scratch.write("go.mod", "module outer\n");
            scratch.write("m/go.mod", "module a.org/m\n\ngo 1.22\n");
            scratch.run(stage, "run m/cmd/app").ended(0, "8\n");
            scratch
                .run(stage, "run m/cmd/../cmd/app/main.go")
                .ended(0, "8\n");
            let inside = duct::cmd!(Scratch::binary(), stage.name(), "run", ".");
            inside
                .dir(scratch.path("m/cmd/app"))
                .outcome()
                .ended(0, "8\n");
        }
    }
}

#[test]
fn a_module_holds_only_its_own_paths() {
    for stage in since(Stage::CH07) {
        let scratch = doubling(".", "a.org/mutil", "util");
        scratch.write("go.mod", "module a.org/m\n");
        scratch.run(stage, "run .").refused("cannot find package");

        let scratch = doubling(".", "a.org/m/util", "util");
        scratch.write("go.mod", "go 1.22\n");
        scratch
            .run(stage, "run .")
            .refused("go.mod has no `module` line");
        scratch.write("go.mod", "module a.org/m\n");
        scratch.write("util/go.mod", "module elsewhere\n");
        scratch.run(stage, "run .").refused("cannot find package");

        let scratch = doubling(".", "a.org/m/db/internal", "db/internal");
        scratch.write("go.mod", "module a.org/m\n");
        scratch.run(stage, "run .").refused("an internal package");
    }
}

#[test]
fn an_undefined_name_is_traced_to_the_file_beside() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::empty();
        scratch.write("main.go", program("println(add(1, 2), size)"));
        scratch.write(
            "add.go",
            "package main\ntype pair [2]int\nfunc add(a, b int) int { return a + b }",
        );
        scratch.write("size_plan9.go", "package main\nconst size = 1");
        scratch.write(
            "a_program.go",
            "//go:build ignore\n\npackage main\nvar size int\nfunc main() {}",
        );
        let outcome = scratch.run(stage, "run main.go");
        outcome.refused("`add` is declared in add.go, which was not compiled");
        outcome.said("`size` is declared in size_plan9.go, which is left out");
        let json = scratch.run(stage, "check --json main.go").stdout;
        assert!(json.contains("is declared in add.go"), "{json}");
    }
}
