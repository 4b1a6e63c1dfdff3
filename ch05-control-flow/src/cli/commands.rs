//! What each command does. Each gives an exit status, or the reasons to refuse.

use std::io::{self, Write};
use std::path::Path;

use super::args::{Backend, Cli, Command, DEFAULT_LEVEL};
use super::outline::outline;
use super::target::{Target, target};
use super::{print, show};
use crate::backend::build_folder::BuildFolder;
use crate::backend::{jit, native, output, wasm};
use crate::ir::Module;
use crate::support::decode::UNDECODABLE;
use crate::support::diagnostic::Diagnostic;
use crate::support::source::{Position, Source};
use crate::support::span::Span;
use crate::support::stack::with_room_to_recurse;
use crate::syntax::lexer::Lexer;
use crate::syntax::token::Kind;
use crate::{check, compile, parse};

/// Windows starts a program only if its name ends in `.exe`.
const EXECUTABLE: &str = if cfg!(windows) { "a.out.exe" } else { "a.out" };

type Outcome = Result<u8, Vec<Diagnostic>>;

pub fn execute(cli: &Cli, source: &Source) -> Outcome {
    let target = target(cli.goos.as_deref(), cli.goarch.as_deref())?;
    let compile = || {
        let (module, warnings) = compile(source)?;
        show(&warnings, Some(source));
        Ok::<Module, Vec<Diagnostic>>(module)
    };
    match cli.command {
        Command::Run { backend, .. } => run(cli, &compile()?, target, backend),
        Command::Build { ref output, level, .. } => {
            build(cli, &compile()?, target, output.as_deref(), level)
        }
        Command::Asm { dot: true, .. } => {
            let module = compile()?;
            print(|out| write!(out, "{}", module.control_flow_graph()))
        }
        Command::Asm { lines, .. } => {
            let module = compile()?;
            print(|out| write!(out, "{}", module.text(lines.then_some(source))))
        }
        Command::Lex { .. } => lex(source),
        Command::Ast { json, dot, .. } => ast(source, json, dot),
        Command::Check { .. } => {
            show(&warnings(source)?, Some(source));
            Ok(0)
        }
    }
}

fn run(cli: &Cli, module: &Module, target: Target, backend: Option<Backend>) -> Outcome {
    let status = match (target, backend) {
        (Target::Native, None | Some(Backend::Jit)) => jit::run(module)?,
        (Target::Native, Some(Backend::Llvm)) => {
            let folder = BuildFolder::new(&cli.tools)?;
            folder.run(&native::build(&folder, module, DEFAULT_LEVEL)?, &[])?
        }
        (Target::Wasm, Some(Backend::Jit)) => {
            return Err(Diagnostic::new("the JIT cannot run the wasm target")
                .help("leave out `--backend jit`")
                .into());
        }
        (Target::Wasm, _) => wasm::run(&BuildFolder::new(&cli.tools)?, module, DEFAULT_LEVEL)?,
    };
    Ok(status)
}

fn build(cli: &Cli, module: &Module, target: Target, output: Option<&Path>, level: u8) -> Outcome {
    let output =
        output.unwrap_or(Path::new(if target == Target::Wasm { "a.out.wasm" } else { EXECUTABLE }));
    output::protect(output, [cli.command.file()])?;
    let folder = BuildFolder::new(&cli.tools)?;
    let built = match target {
        Target::Native => native::build(&folder, module, level)?,
        Target::Wasm => wasm::build(&folder, module, level)?,
    };
    output::install(&built, output)?;
    Ok(0)
}

fn lex(source: &Source) -> Outcome {
    let tokens = tokens(source)?;
    print(|out| list(out, source, &tokens))
}

fn tokens(source: &Source) -> Result<Vec<(Kind, Span)>, Diagnostic> {
    let (mut lexer, mut tokens) = (Lexer::new(source), Vec::new());
    while !matches!(tokens.last(), Some((Kind::Eof, _))) {
        let token = lexer.next_token()?;
        tokens.push((token.kind, token.span));
    }
    tokens.sort_by_key(|&(kind, _)| kind == Kind::Comment);
    Ok(tokens)
}

fn list(out: &mut dyn Write, source: &Source, tokens: &[(Kind, Span)]) -> io::Result<()> {
    for &(kind, span) in tokens {
        let Position { line, column } = source.position(span.start);
        let (place, kind) = (format!("{line}:{column}"), format!("{kind:?}"));
        let text = source.slice(span).replace(UNDECODABLE, "?");
        writeln!(out, "{}:{place:<6}  {kind:<11}  {text:?}", source.name)?;
    }
    Ok(())
}

fn ast(source: &Source, json: bool, dot: bool) -> Outcome {
    with_room_to_recurse(|| {
        let tree = outline(source, &parse(source)?);
        print(|out| match (json, dot) {
            (true, _) => tree.write_json(out),
            (_, true) => tree.write_dot(out),
            _ => tree.write_text(out, 0),
        })
    })
}

fn warnings(source: &Source) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    with_room_to_recurse(|| Ok(check(&parse(source)?)?.1))
}
