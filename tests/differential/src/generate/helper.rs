//! Small functions that generated code leans on. None has an effect or reads a global, so a call
//! of one may stand in any statement. Each package has its own.

use ugo_corpus::Stage;

use super::Generator;
use crate::sketch::optional;

/// The stage that needs each, its name, and the rest of its declaration.
const HELPERS: &[(Stage, &str, &str)] = &[
    (
        Stage::CH08,
        "between32",
        "(x, low, high float32) float32 {\nif low < x && x < high {\nreturn x\n}\nreturn 0\n}",
    ),
    (
        Stage::CH08,
        "between64",
        "(x, low, high float64) float64 {\nif low < x && x < high {\nreturn x\n}\nreturn 0\n}",
    ),
    (Stage::CH10, "bit", "(b bool) int {\nif b {\nreturn 1\n}\nreturn 0\n}"),
    (Stage::CH10, "clip", "(s string) string {\nreturn s[max(0, len(s)-20):]\n}"),
    (
        Stage::CH10,
        "hash",
        "(s string) (h int) {\nfor i := range len(s) {\nh = h*31 + int(s[i])\n}\nreturn\n}",
    ),
    (Stage::CH11, "collect", "(n int) int {\nruntime.GC()\nreturn n\n}"),
    (
        Stage::CH11,
        "litter",
        "(n int) int {\nvar last []int\nfor size := range 6 {\n\
         last = append(make([]int, 0, 2<<size), -1, n)\n}\nreturn last[1]\n}",
    ),
    (
        Stage::CH13,
        "describe",
        "(v any) string {\nswitch v := v.(type) {\n\
         case nil:\nreturn \"nil\"\n\
         case interface{ RuntimeError() }:\nreturn \"fault: \" + v.(error).Error()\n\
         case error:\nreturn v.Error()\n\
         case interface{ String() string }:\nreturn v.String()\n\
         case string:\nreturn v\n\
         case int:\nreturn string(rune('A' + v&31))\n\
         case bool, float64:\nreturn \"plain\"\n\
         }\nreturn \"other\"\n}",
    ),
];

impl Generator {
    /// A call. It has no brackets of its own, so that shrinking cannot take it away.
    pub(super) fn helper(&self, name: &str, arguments: &str) -> String {
        format!("{name}_{}({arguments})", self.seed)
    }

    pub(super) fn helper_declarations(&self) -> Vec<String> {
        let can_import = |code: &str| self.uses_standard_packages || !code.contains("runtime.");
        let needed = HELPERS.iter().filter(|(since, _, rest)| self.has(*since) && can_import(rest));
        needed
            .map(|(_, name, rest)| optional(&format!("func {name}_{}{rest}", self.seed)))
            .collect()
    }
}
