//! Lists what a package declares, one member for each name.

use crate::check::Checker;
use crate::check::const_decl::ConstDef;
use crate::syntax::ast::{Decl, Expr, Func, Name, Spec, TypeExpr, TypeSpec};

pub struct Member<'a> {
    pub name: &'a Name,
    pub definition: Definition<'a>,
}

pub enum Definition<'a> {
    Type(&'a TypeSpec),
    Func(&'a Func),
    Const(ConstDef<'a>),
    /// `names` holds this member alone, unless the values do not pair off with
    /// the names, as in `var q, r = divide(7, 2)`.
    Var {
        names: &'a [Name],
        ty: Option<&'a TypeExpr>,
        values: &'a [Expr],
    },
    /// A later name of such a declaration, with the index of its first.
    SharesValue(usize),
}

/// Types come first. Variables come last and in source order, so that a member's index says how
/// early Go would like to initialise it.
pub fn members<'a>(
    checker: &mut Checker,
    decls: impl Iterator<Item = &'a Decl>,
) -> Vec<Member<'a>> {
    let (mut types, mut members, mut variables) = (Vec::new(), Vec::new(), Vec::new());
    for decl in decls {
        match decl {
            Decl::Func(func) => {
                members.push(Member { name: &func.name, definition: Definition::Func(func) })
            }
            Decl::Const(specs) => {
                for constant in checker.const_defs(specs).into_iter().flatten() {
                    members.push(Member {
                        name: constant.name,
                        definition: Definition::Const(constant),
                    });
                }
            }
            Decl::Type(specs) => {
                let member = |spec: &'a TypeSpec| Member {
                    name: &spec.name,
                    definition: Definition::Type(spec),
                };
                types.extend(specs.iter().map(member));
            }
            Decl::Var(specs) => variables.extend(specs),
        }
    }
    members.splice(..0, types);
    for spec in variables {
        add_variables(&mut members, spec);
    }
    members
}

fn add_variables<'a>(members: &mut Vec<Member<'a>>, Spec { names, ty, values }: &'a Spec) {
    let (first, ty) = (members.len(), ty.as_ref());
    for (i, name) in names.iter().enumerate() {
        let definition = if values.is_empty() {
            Definition::Var { names: &names[i..=i], ty, values }
        } else if values.len() == names.len() {
            Definition::Var { names: &names[i..=i], ty, values: &values[i..=i] }
        } else if i == 0 {
            Definition::Var { names, ty, values }
        } else {
            Definition::SharesValue(first)
        };
        members.push(Member { name, definition });
    }
}
