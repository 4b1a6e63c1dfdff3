//! What each command does. Each gives an exit status, or the reasons to refuse.

use std::ffi::OsString;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use clap::CommandFactory;

use super::args::{Backend, Cli, Command, DEFAULT_LEVEL};
use super::inputs::Inputs;
use super::outline::{Node, outline};
use super::target::target;
use super::{escapes, json, print, show};
use crate::backend::build_folder::BuildFolder;
use crate::backend::{jit, native, output, text, wasm};
use crate::codegen::without_roots;
use crate::ir::Module;
use crate::support::decode::UNDECODABLE;
use crate::support::diagnostic::Diagnostic;
use crate::support::source::{Position, Source, Sources};
use crate::support::span::Span;
use crate::support::stack::with_room_to_recurse;
use crate::support::target::Target;
use crate::syntax::lexer::Lexer;
use crate::syntax::token::Kind;
use crate::{check_for, load, parse};

/// Windows starts a program only if its name ends in `.exe`.
const EXECUTABLE: &str = if cfg!(windows) { "a.out.exe" } else { "a.out" };

type Outcome = Result<u8, Vec<Diagnostic>>;

pub fn execute(name: &str, cli: &Cli, sources: &mut Sources) -> Outcome {
    let target = target(cli.goos.as_deref(), cli.goarch.as_deref())?;
    let inputs = Inputs::read(cli, sources);
    if let Command::Check { json: true, .. } = cli.command {
        let outcome =
            inputs.map_err(Vec::from).and_then(|inputs| warnings(sources, &inputs, target));
        return json::report(outcome, sources);
    }
    let inputs = inputs?;
    if target == Target::Wasm {
        inputs.refuse_linking(
            "the wasm target",
            "the module imports each function without a body from `env`",
        )?;
    }
    let word = u64::from(target.pointer_bits() / 8);
    let mut compile = || {
        let (mut module, warnings) = with_room_to_recurse(|| {
            let packages = load(sources, &inputs.roots)?;
            let (program, warnings) = check_for(&packages, target)?;
            drop(packages); // The IR can have the syntax trees' memory.
            // The process is about to end, which frees all at once what has been made box by box.
            Ok((ManuallyDrop::new(without_roots(&ManuallyDrop::new(program))), warnings))
        })?;
        if !finds_own_roots(&cli.command, target) {
            module.record_roots(word);
        }
        if let Some(mode) = cli.gc {
            module.set_collector_mode(mode as i32);
        }
        show(&warnings, sources);
        Ok::<_, Vec<Diagnostic>>(module)
    };
    match cli.command {
        Command::Run { backend, ref args, .. } => {
            run(cli, &inputs, &mut *compile()?, target, backend, args)
        }
        Command::Build { ref output, level, .. } => {
            build(cli, &inputs, &mut *compile()?, target, output.as_deref(), level)
        }
        Command::Asm { dot: true, .. } => {
            let module = compile()?;
            print(|out| write!(out, "{}", module.control_flow_graph()))
        }
        Command::Asm { lines: false, brief: false, .. } => {
            let mut module = compile()?;
            print(|out| text::write(out, &mut module, word))
        }
        Command::Asm { lines, brief, .. } => {
            let module = compile()?;
            print(|out| write!(out, "{}", module.text(lines.then_some(sources), brief)))
        }
        Command::Lex { .. } => lex(&sources.files),
        Command::Ast { json, dot, .. } => ast(&sources.files, json, dot),
        Command::Check { escapes: true, .. } => with_room_to_recurse(|| {
            let (program, warnings) = check_for(&load(sources, &inputs.roots)?, target)?;
            show(&warnings, sources);
            print(|out| escapes::write(out, &program, sources))
        }),
        Command::Check { .. } => {
            show(&warnings(sources, &inputs, target)?, sources);
            Ok(0)
        }
        Command::Deps { dot, .. } => with_room_to_recurse(|| {
            let packages = load(sources, &inputs.roots)?;
            print(|out| if dot { packages.write_dot(out) } else { packages.write_text(out) })
        }),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), name, &mut script);
            // The script for bash spells a hyphen in our own name in two ways.
            let script = String::from_utf8_lossy(&script)
                .replace(&name.replace('-', "__subcmd__"), &name.replace('-', "__"));
            print(|out| out.write_all(script.as_bytes()))
        }
    }
}

/// The JIT finds a function's roots when it first needs that, and `asm` just before it prints it.
fn finds_own_roots(command: &Command, target: Target) -> bool {
    match command {
        Command::Run { backend: None | Some(Backend::Jit), .. } => target == Target::Native,
        Command::Asm { dot, lines, brief, .. } => !(dot | lines | brief),
        _ => false,
    }
}

fn run(
    cli: &Cli,
    inputs: &Inputs,
    module: &mut Module,
    target: Target,
    backend: Option<Backend>,
    args: &[OsString],
) -> Outcome {
    let status = match (target, backend) {
        (Target::Native, None | Some(Backend::Jit)) => {
            inputs.refuse_linking("the JIT", "use `build`, or `run --backend llvm`")?;
            let name = cli.command.paths()[0].clone().into();
            jit::run(module, [&[name], args].concat(), cli.warmup)?
        }
        (Target::Native, Some(Backend::Llvm)) => {
            let folder = BuildFolder::new(&cli.tools)?;
            folder.run(&native::build(&folder, module, DEFAULT_LEVEL, &inputs.linked)?, args)?
        }
        (Target::Wasm, Some(Backend::Jit)) => {
            return Err(Diagnostic::new("the JIT cannot run the wasm target")
                .help("leave out `--backend jit`")
                .into());
        }
        (Target::Wasm, _) => {
            wasm::run(&BuildFolder::new(&cli.tools)?, module, DEFAULT_LEVEL, args)?
        }
    };
    Ok(status)
}

fn build(
    cli: &Cli,
    inputs: &Inputs,
    module: &mut Module,
    target: Target,
    output: Option<&Path>,
    level: u8,
) -> Outcome {
    let output =
        output.unwrap_or(Path::new(if target == Target::Wasm { "a.out.wasm" } else { EXECUTABLE }));
    output::protect(output, cli.command.paths().iter().map(AsRef::as_ref))?;
    let folder = BuildFolder::new(&cli.tools)?;
    let built = match target {
        Target::Native => native::build(&folder, module, level, &inputs.linked)?,
        Target::Wasm => wasm::build(&folder, module, level)?,
    };
    output::install(&built, output)?;
    Ok(0)
}

fn lex(sources: &[Source]) -> Outcome {
    let files: Vec<_> = sources.iter().map(tokens).collect::<Result<_, _>>()?;
    print(|out| {
        sources.iter().zip(&files).try_for_each(|(source, tokens)| list(out, source, tokens))
    })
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

fn ast(sources: &[Source], json: bool, dot: bool) -> Outcome {
    with_room_to_recurse(|| {
        let files = sources.iter().map(|source| parse(source).map(|file| outline(source, &file)));
        let tree = Node::join(files.collect::<Result<_, _>>()?);
        print(|out| match (json, dot) {
            (true, _) => tree.write_json(out),
            (_, true) => tree.write_dot(out),
            _ => tree.write_text(out, 0),
        })
    })
}

fn warnings(
    sources: &mut Sources,
    inputs: &Inputs,
    target: Target,
) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    with_room_to_recurse(|| Ok(check_for(&load(sources, &inputs.roots)?, target)?.1))
}
