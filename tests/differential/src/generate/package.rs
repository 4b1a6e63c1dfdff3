//! Whole programs: their package-level declarations, their files and their packages.
//!
//! Each declaration refers only to those made before it, so initialisation has no cycle. They
//! are then shuffled, so that a compiler has to work the order out again.

use ugo_corpus::Stage;

use super::scope::{Meaning, Role, Scopes, Symbol};
use super::types::Type;
use super::{Generator, Parts, Rule};
use crate::sketch::{NEXT_FILE, Piece, optional};

const DECLARATIONS: &[Rule<String>] = &[
    (Stage::CH04, 10, Generator::var_declaration),
    (Stage::CH04, 2, Generator::divisor_declaration),
    (Stage::CH06, 14, Generator::function),
    (Stage::CH06, 3, Generator::recursive_functions),
    (Stage::CH07, 4, Generator::const_declaration),
    (Stage::CH07, 1, Generator::iota_group),
    (Stage::CH07, 2, Generator::init_function),
    (Stage::CH08, 3, Generator::number_const_declaration),
    (Stage::CH08, 6, Generator::type_declaration),
    (Stage::CH09, 3, Generator::struct_declaration),
    (Stage::CH09, 14, Generator::method),
    (Stage::CH13, 5, Generator::self_describing_type),
];

/// A package that later ones can import.
struct Library {
    path: String,
    name: String,
    /// The first is always a variable.
    exports: Vec<Symbol>,
}

/// The lines with which each file of a package begins.
#[derive(Default)]
struct Imports {
    specs: Vec<String>,
    /// Go refuses an import that a file does not use.
    uses: String,
}

impl Generator {
    pub(super) fn program(mut self) -> Parts {
        let mut parts = Parts::default();
        match self.stage {
            Stage::CH01 | Stage::CH02 => {
                self.depth_left = 5;
                parts.main = self.value(Type::INT).code;
            }
            Stage::CH03 => {
                self.depth_left = 4;
                parts.main = self.statements(8) + &self.ending();
            }
            Stage::CH04 | Stage::CH05 => {
                parts.declarations = self.declarations(4).concat();
                parts.main = optional(&self.main_block(14));
            }
            Stage::CH06 => {
                let (declarations, call) = self.main_package();
                (parts.declarations, parts.main) = (declarations.concat(), call);
            }
            _ => (parts.files, parts.main) = self.packages(),
        }
        parts
    }

    /// About `count` declarations, in a random order.
    fn declarations(&mut self, count: usize) -> Vec<String> {
        // With this one, an expression can always find a variable.
        let first = format!("{}_{}", self.numbered("First"), self.seed);
        let variable = Meaning::Variable(Type::INT, Role::Unshadowed);
        self.scopes.declare(&first, variable);
        let mut declarations = vec![optional(&format!("var {first} = input()"))];
        declarations.extend(self.helper_declarations());
        if self.has(Stage::CH09) {
            // These come first, so that the others have something to build on.
            let structs = self.several(1, 3, Generator::struct_declaration);
            declarations.extend(structs.iter().flatten().map(|code| optional(code)));
        }
        if self.chance_from(Stage::CH13, 70) {
            declarations.extend(self.interface_family().map(|code| optional(&code)));
        }
        let others = self.several(count - 1, count + 1, |g| optional(&g.choose(DECLARATIONS)));
        declarations.extend(others);
        self.rng.shuffle(&mut declarations);
        declarations
    }

    /// Statements, and then the globals as they have left them.
    fn main_block(&mut self, count: u32) -> String {
        let statements = self.in_new_scope(|g| g.statements(count));
        let (globals, ending) = (self.show_variables(), self.ending());
        format!("{{\n{{\n{statements}}}\n{globals}{ending}}}")
    }

    fn ending(&mut self) -> String {
        self.stop().map_or(String::new(), |stop| optional(&stop))
    }

    /// The declarations, among them a function that does the work, and a call of that function.
    fn main_package(&mut self) -> (Vec<String>, String) {
        let mut declarations = self.declarations(if self.has(Stage::CH08) { 7 } else { 5 });
        let name = format!("program{}", self.seed);
        declarations.push(optional(&format!("func {name}() {}", self.main_block(9))));
        (declarations, optional(&format!("{name}()")))
    }

    /// The files of some libraries and of the main package, and the call that starts the work.
    fn packages(&mut self) -> (String, String) {
        let (mut libraries, mut files) = (Vec::new(), String::new());
        // A package of the later stages takes far longer to compile, so there are fewer of them.
        let is_alone = self.chance_from(Stage::CH10, 70);
        for _ in 0..if is_alone { 0 } else { self.pick(&[0, 0, 0, 0, 0, 1, 2, 3]) } {
            let imports = self.import(&libraries, 50);
            let declarations = self.declarations(2);
            let library = self.library();
            let folder = format!("{}/", library.path);
            files += &self.files(&folder, &library.name, &imports, declarations);
            libraries.push(library);
        }
        // Only here: in Go, a library that imports `fmt` is initialised after those that do not.
        self.uses_standard_packages = true;
        let imports = self.import(&libraries, 90);
        let (declarations, call) = self.main_package();
        files += &self.files("", "main", &imports, declarations);
        (files, call)
    }

    /// Closes the package that has just been written. Its path decides its place in the order
    /// of initialisation, so that is random too.
    fn library(&mut self) -> Library {
        let (initial, name) = (self.rng.lowercase(), self.numbered("lib"));
        let folder = if self.chance(80) { name.clone() } else { self.numbered("folder") };
        let mut exports = std::mem::take(&mut self.scopes).package;
        exports.retain(|symbol| symbol.name.starts_with(char::is_uppercase) && !symbol.imported);
        Library { path: format!("{initial}{}/{folder}", self.seed), name, exports }
    }

    /// Starts a package, which imports each library with a chance of `percent`.
    fn import(&mut self, libraries: &[Library], percent: u32) -> Imports {
        self.scopes = Scopes::default();
        let mut imports = Imports::default();
        for library in libraries {
            let Library { path, name, .. } = library;
            // What one library exports may have a type of another, which must have a name here.
            if !self.has(Stage::CH08) && !self.chance(percent) {
                // The main package imports them all, if only for their initialisation.
                if self.uses_standard_packages {
                    imports.specs.push(format!("_ \"{path}\""));
                }
                continue;
            }
            let (alias, qualifier) = match self.rng.u32(..4) {
                0 => (". ".to_owned(), String::new()),
                1 => (format!("other{name} "), format!("other{name}.")),
                _ => (String::new(), format!("{name}.")),
            };
            imports.specs.push(format!("{alias}\"{path}\""));
            imports.uses += &optional(&format!("var _ = {qualifier}{}", library.exports[0].name));
            for mut symbol in library.exports.clone() {
                symbol.name.insert_str(0, &qualifier);
                symbol.imported = true;
                if let Meaning::Type(ty) = symbol.meaning {
                    self.types.qualify(ty, &qualifier);
                }
                self.scopes.package.push(symbol);
            }
        }
        imports
    }

    /// Deals a package's declarations into one file or two.
    fn files(
        &mut self,
        folder: &str,
        package: &str,
        imports: &Imports,
        declarations: Vec<String>,
    ) -> String {
        let per_file = declarations.len().div_ceil(self.pick(&[1, 1, 2]));
        let mut files = String::new();
        for (declarations, letter) in declarations.chunks(per_file).zip('a'..) {
            let code = declarations.concat();
            let header = self.import_declarations(&code, &imports.specs);
            let (seed, uses) = (self.seed, &imports.uses);
            files += &Piece::OPTIONAL.around(&format!(
                "{NEXT_FILE}{folder}part{seed}{letter}.ugo\npackage {package}\n\n{header}{uses}{code}"
            ));
        }
        files
    }

    /// Imports the standard packages that `code` names, and `libraries`: singly, or as a group.
    fn import_declarations(&mut self, code: &str, libraries: &[String]) -> String {
        let mut standard = vec!["fmt", "os", "runtime"];
        standard.retain(|name| code.contains(&format!("{name}.")));
        let quoted = standard.iter().map(|name| format!("\"{name}\""));
        let specs = quoted.chain(libraries.to_vec());
        if self.chance(50) {
            let lines = specs.map(|spec| optional(&format!("import {spec}")));
            return lines.collect();
        }
        let lines: String = specs.map(|spec| optional(&spec)).collect();
        optional(&format!("import (\n{lines})"))
    }
}
