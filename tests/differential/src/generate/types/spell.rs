//! How a type is written.

use super::{Field, FieldKind, Form, Row, Signature, Type, Types};

impl Types {
    pub fn spell(&self, ty: Type) -> String {
        let Row { name, qualifier, form } = &self.0[ty.0];
        match (name, form) {
            (Some(name), _) => format!("{qualifier}{name}"),
            (None, Form::Array(length, element)) => format!("[{length}]{}", self.spell(*element)),
            (None, Form::Pointer(target)) => format!("*{}", self.spell(*target)),
            (None, Form::Slice(element)) => format!("[]{}", self.spell(*element)),
            (None, Form::Map { key, element }) => {
                format!("map[{}]{}", self.spell(*key), self.spell(*element))
            }
            (None, Form::Function(signature)) => format!("func{}", self.spell_signature(signature)),
            (None, Form::Interface(methods)) => {
                let spell = |(name, signature): &(String, _)| {
                    name.clone() + &self.spell_signature(signature)
                };
                format!("interface{{{}}}", methods.iter().map(spell).collect::<Vec<_>>().join("; "))
            }
            (None, Form::Struct(fields)) => {
                let fields: Vec<String> = fields.iter().map(|f| self.spell_field(f)).collect();
                format!("struct{{{}}}", fields.join("; "))
            }
            (None, _) => unreachable!("every scalar type has a name"),
        }
    }

    pub fn spell_signature(
        &self,
        Signature { parameters, variadic, results }: &Signature,
    ) -> String {
        let [mut parameters, results] = [parameters, results]
            .map(|list| list.iter().map(|&ty| self.spell(ty)).collect::<Vec<_>>());
        if *variadic && let Some(last) = parameters.last_mut() {
            *last = last.replacen("[]", "...", 1);
        }
        let parameters = parameters.join(", ");
        match &results[..] {
            [] => format!("({parameters})"),
            [result] => format!("({parameters}) {result}"),
            _ => format!("({parameters}) ({})", results.join(", ")),
        }
    }

    fn spell_field(&self, Field { name, ty, kind, tag }: &Field) -> String {
        match kind {
            FieldKind::Embedded => format!("{}{tag}", self.spell(*ty)),
            _ => format!("{name} {}{tag}", self.spell(*ty)),
        }
    }
}
