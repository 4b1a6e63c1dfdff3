//! Labels, and where `goto` and `fallthrough` may jump. A label is visible in
//! its whole function, even before it stands, so this looks at a body first.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Checker;
use super::checked;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{Block, Name, Stmt, StmtKind};

#[derive(Default)]
pub struct Labels {
    declared: FxHashMap<SmolStr, Label>,
    /// The labels that a `goto` names, in the order that gives them their index.
    pub targets: Vec<SmolStr>,
}

struct Label {
    span: Span,
    /// The statement that it labels.
    statement: Span,
    /// The list of statements that holds it.
    list: Span,
    /// The last variable that the list declares before it.
    last_variable: Option<Name>,
    used: bool,
    target: Option<usize>,
}

impl Labels {
    pub fn statement(&self, name: &Name) -> Option<Span> {
        Some(self.declared.get(&name.text)?.statement)
    }

    pub fn target(&self, name: &Name) -> Option<usize> {
        self.declared.get(&name.text)?.target
    }
}

/// One walk through a body.
#[derive(Default)]
struct Survey<'a> {
    labels: Labels,
    /// Each use of a label, and whether it is a `goto`.
    uses: Vec<(&'a Name, bool)>,
    diagnostics: Vec<Diagnostic>,
}

impl Checker {
    pub(super) fn labels(&mut self, body: &Block) -> Labels {
        let mut survey = Survey::default();
        survey.list(&body.stmts, None);
        survey.match_uses();
        survey.diagnostics.into_iter().for_each(|diagnostic| self.report(diagnostic));
        survey.labels
    }

    /// Only a label that some `goto` names matters to the code.
    pub(super) fn labeled(
        &mut self,
        label: &Name,
        inner: Option<&Stmt>,
        span: Span,
    ) -> Option<checked::Stmt> {
        let inner = inner.and_then(|inner| self.stmt(inner));
        match self.body.labels.target(label) {
            Some(index) => Some(checked::Stmt {
                kind: checked::StmtKind::Labeled(index, Vec::from_iter(inner)),
                span,
            }),
            None => inner,
        }
    }
}

impl<'a> Survey<'a> {
    /// `fallthrough` is the one such statement that this list may hold.
    fn list(&mut self, stmts: &'a [Stmt], fallthrough: Option<Span>) {
        let (Some(first), Some(last)) = (stmts.first(), stmts.last()) else { return };
        let mut last_variable: Option<&Name> = None;
        for mut stmt in stmts {
            while let StmtKind::Labeled(name, inner) = &stmt.kind {
                let statement = inner.as_ref().map_or(stmt.span, |inner| inner.span);
                let list = first.span.to(last.span);
                self.declare(
                    name,
                    Label {
                        span: name.span,
                        statement,
                        list,
                        last_variable: last_variable.cloned(),
                        used: false,
                        target: None,
                    },
                );
                let Some(inner) = inner else { break };
                stmt = inner;
            }
            last_variable = declared_variable(stmt).or(last_variable);
            if Some(stmt.span) != fallthrough {
                self.stmt(stmt);
            }
        }
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        match &stmt.kind {
            StmtKind::Block(block) => self.list(&block.stmts, None),
            StmtKind::For(stmt) => self.list(&stmt.body.stmts, None),
            StmtKind::Range(stmt) => self.list(&stmt.body.stmts, None),
            StmtKind::If(stmt) => {
                self.list(&stmt.then.stmts, None);
                stmt.otherwise.iter().for_each(|otherwise| self.stmt(otherwise));
            }
            StmtKind::Switch(stmt) => {
                for (index, case) in stmt.cases.iter().enumerate() {
                    let fallthrough = case.fallthrough().filter(|_| index + 1 < stmt.cases.len());
                    self.list(&case.body, fallthrough.map(|stmt| stmt.span));
                }
            }
            StmtKind::Fallthrough => self.error(
                stmt.span,
                "`fallthrough` can only end a case that has another after it".into(),
            ),
            StmtKind::Goto(name) => self.uses.push((name, true)),
            StmtKind::Break(Some(name)) | StmtKind::Continue(Some(name)) => {
                self.uses.push((name, false))
            }
            _ => {}
        }
    }

    fn declare(&mut self, name: &Name, label: Label) {
        if self.labels.declared.contains_key(&name.text) {
            self.error(name.span, format!("label `{}` is already defined", name.text));
        } else if !name.is_blank() {
            self.labels.declared.insert(name.text.clone(), label);
        }
    }

    fn match_uses(&mut self) {
        for (name, is_goto) in std::mem::take(&mut self.uses) {
            let Labels { declared, targets } = &mut self.labels;
            let Some(label) = declared.get_mut(&name.text) else {
                self.error(name.span, format!("label `{}` is not defined", name.text));
                continue;
            };
            label.used = true;
            if is_goto {
                label.target.get_or_insert_with(|| {
                    targets.push(name.text.clone());
                    targets.len() - 1
                });
                self.diagnostics.extend(forbidden_jump(name, label));
            }
        }
        for (name, label) in self.labels.declared.iter().filter(|(_, label)| !label.used) {
            self.diagnostics.push(Diagnostic::warning(
                label.span,
                format!("label `{name}` is defined and not used"),
            ));
        }
    }

    fn error(&mut self, span: Span, message: String) {
        self.diagnostics.push(Diagnostic::at(span, message));
    }
}

/// A `goto` may not bring into scope a variable that was never given its value.
fn forbidden_jump(goto: &Name, label: &Label) -> Option<Diagnostic> {
    let error =
        |problem: &str| Diagnostic::at(goto.span, format!("`goto {}` jumps {problem}", goto.text));
    if !(label.list.start..label.list.end).contains(&goto.span.start) {
        return Some(error("into a block"));
    }
    let skipped = label.last_variable.as_ref().filter(|variable| variable.span > goto.span)?;
    Some(error(&format!("over the declaration of `{}`", skipped.text)))
}

fn declared_variable(stmt: &Stmt) -> Option<&Name> {
    match &stmt.kind {
        StmtKind::Var(specs) => specs.first()?.names.first(),
        StmtKind::Define(names, _) => names.first(),
        _ => None,
    }
}
