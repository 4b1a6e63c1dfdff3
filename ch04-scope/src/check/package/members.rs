//! Lists what a package declares, one member for each name.

use crate::syntax::ast::{Decl, Expr, Func, Name, Spec, TypeExpr};

pub struct Member<'a> {
    pub name: &'a Name,
    pub definition: Definition<'a>,
}

pub enum Definition<'a> {
    Func(&'a Func),
    /// `names` holds this member alone, unless the values do not pair off with
    /// the names.
    Var {
        names: &'a [Name],
        ty: Option<&'a TypeExpr>,
        values: &'a [Expr],
    },
    /// A later name of such a declaration, with the index of its first.
    SharesValue(usize),
}

/// Variables come last and in source order, so that a member's index says how
/// early Go would like to initialise it.
pub fn members(decls: &[Decl]) -> Vec<Member<'_>> {
    let (mut members, mut variables) = (Vec::new(), Vec::new());
    for decl in decls {
        match decl {
            Decl::Func(func) => {
                members.push(Member { name: &func.name, definition: Definition::Func(func) })
            }
            Decl::Var(spec) => variables.push(spec),
        }
    }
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
