//! How a type is spelled, in a message or by `%T`.

use super::table::Named;
use super::types::PREDECLARED;
use super::{Class, Selector, Shape, Signature, Type, Types};
use crate::support::format::quote::quote;

/// Through aliases, a few lines can make a type whose spelling would fill all memory.
const LONGEST_SPELLING: usize = 10_000;

impl Types {
    /// A declared type has its package's name before its own, unless that package is `home`.
    pub fn name(&self, ty: Type, home: &str) -> String {
        let mut text = String::new();
        self.spell(ty, home, &mut text);
        text
    }

    fn spell(&self, ty: Type, home: &str, text: &mut String) {
        match ty {
            _ if text.len() > LONGEST_SPELLING => *text += "…",
            Type::Named(index) => match &self.named[index] {
                Named { package, name, .. } if package == home || package.is_empty() => {
                    *text += name
                }
                Named { package, name, .. } => *text += &format!("{package}.{name}"),
            },
            Type::Composite(index) => self.spell_shape(&self.composites[index].shape, home, text),
            Type::UnsafePointer => *text += "unsafe.Pointer",
            Type::Nil => *text += "nil",
            _ => {
                let entry = PREDECLARED.iter().find(|(_, known)| *known == ty.strict());
                *text += entry.expect("every other type is predeclared").0;
            }
        }
    }

    /// The import path and the bare name of a declared or predeclared type. Any other has neither.
    pub fn declared_as(&self, ty: Type) -> (&str, String) {
        match ty {
            Type::Named(index) => (&self.named[index].path, self.named[index].name.to_string()),
            Type::Composite(_) => ("", String::new()),
            Type::UnsafePointer => ("unsafe", "Pointer".into()),
            _ => ("", self.name(ty, "")),
        }
    }

    pub fn spell_method(&self, method: &Selector, home: &str, text: &mut String) {
        // `%T` says whose an unexported method is, and a message does not.
        if let (Some(path), "") = (&method.private_to, home) {
            *text += &format!("{}.", path.rsplit('/').next().unwrap_or(path));
        }
        *text += &method.name;
        if let Some(signature) = self.signature(method.ty) {
            self.spell_signature(signature, home, text);
        }
    }

    fn spell_signature(
        &self,
        Signature { params, results, is_variadic }: &Signature,
        home: &str,
        text: &mut String,
    ) {
        self.spell_list(params, *is_variadic, home, text);
        *text += if results.is_empty() { "" } else { " " };
        match results[..] {
            [] => {}
            [only] => self.spell(only, home, text),
            _ => self.spell_list(results, false, home, text),
        }
    }

    fn spell_list(&self, types: &[Type], is_variadic: bool, home: &str, text: &mut String) {
        *text += "(";
        for (index, &ty) in types.iter().enumerate() {
            *text += if index == 0 { "" } else { ", " };
            match self.class(ty) {
                Class::Slice(element) if is_variadic && index + 1 == types.len() => {
                    *text += "...";
                    self.spell(element, home, text);
                }
                _ => self.spell(ty, home, text),
            }
        }
        *text += ")";
    }

    fn spell_shape(&self, shape: &Shape, home: &str, text: &mut String) {
        match shape {
            Shape::Array(length, element) => {
                *text += &format!("[{length}]");
                self.spell(*element, home, text);
            }
            Shape::Pointer(base) => {
                *text += "*";
                self.spell(*base, home, text);
            }
            Shape::Func(signature) => {
                *text += "func";
                self.spell_signature(signature, home, text);
            }
            Shape::Interface(methods) if methods.is_empty() => *text += "interface {}",
            Shape::Interface(methods) => {
                for (index, method) in methods.iter().enumerate() {
                    *text += if index == 0 { "interface { " } else { "; " };
                    self.spell_method(method, home, text);
                }
                *text += " }";
            }
            Shape::Slice(element) => {
                *text += "[]";
                self.spell(*element, home, text);
            }
            Shape::Map(key, element) => {
                *text += "map[";
                self.spell(*key, home, text);
                *text += "]";
                self.spell(*element, home, text);
            }
            Shape::Struct(fields) if fields.is_empty() => *text += "struct {}",
            Shape::Struct(fields) => {
                for (index, field) in fields.iter().enumerate() {
                    *text += if index == 0 { "struct { " } else { "; " };
                    if !field.is_embedded {
                        *text += &format!("{} ", field.name);
                    }
                    self.spell(field.ty, home, text);
                    if !field.tag.is_empty() {
                        *text += &format!(" {}", quote(&field.tag));
                    }
                }
                *text += " }";
            }
        }
    }
}
