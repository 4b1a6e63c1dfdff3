//! Work for the collector: linked data that is built and partly dropped, and collections in the
//! middle of an expression, when the only pointer to an object may be in a register.

use super::Generator;
use super::expr::{Expr, Operands};
use super::types::Type;
use crate::sketch::optional;

/// What a round may do to the graph. Its new node `n` is already at the head of `lists[at]`,
/// and `other` is the head of another list.
const STEPS: [&str; 10] = [
    "n.side = other",
    "other.side = n",
    "other.kids = append(other.kids, n, &node{id: -round, value: n.value})",
    "n.named = map[string]*node{n.name: other, other.name + \"!\": n.next}",
    "n.kids, other.kids = other.kids[len(other.kids)/2:], nil",
    "lists[at] = nil",
    "lists[at] = n.next",
    "lists[at], inside = n.next, &n.value",
    "n.next = other.next",
    "copied := *other\ncopied.next, lists[at] = n, &copied",
];

const ROUND: &str = "\
at := round & 3
n.next, lists[at] = lists[at], n
other := lists[round/4&3]
if other == nil {
other = n
}
_ = other
";

/// Shows the node `n`, but for its value, and looks one step along each of its links.
const SHOW_LINKS: &str = "\
sum := 0
if n.side != nil {
sum = n.side.id
}
for _, kid := range n.kids {
sum = sum*3 + kid.id
}
for name, named := range n.named {
if sum += len(name); named != nil {
sum += named.id * len(named.name)
}
}
println(n.id, n.name, sum)
";

impl Generator {
    /// Weaves nodes into four lists and cuts some loose, then shows what is left.
    pub(super) fn linked_data(&mut self) -> Option<String> {
        if self.frame.repeats > 1 || self.frame.nesting > 0 {
            return None;
        }
        self.frame.cost += 100;
        self.operands = Operands::Variables;
        let ty = self.element_type();
        let (name, value) = (self.type_name(ty), self.value(ty).code);
        let steps = self.several(3, 6, |g| {
            let (period, step) = (g.rng.u32(2..12), g.pick(&STEPS));
            optional(&format!("if round%{period} == 1 {{\n{step}\n}}"))
        });
        let (rounds, steps) = (self.pick(&[10, 30, 60]), steps.concat());
        let collect = self.collected(Expr::int("0".into())).code;
        let (show_value, show_inside) = (self.show("n.value", ty), self.show("(*inside)", ty));
        Some(format!(
            "{{\ntype node struct {{\nid int\nnext, side *node\nname string\nvalue {name}\n\
             kids []*node\nnamed map[string]*node\n}}\n\
             var lists [4]*node\nvar inside *{name}\n\
             for round := range {rounds} {{\n\
             n := &node{{id: round, name: \"n\" + string(rune('0'+round)), value: {value}}}\n\
             {ROUND}{steps}}}\n_ = {collect}\n\
             for _, n := range lists {{\nfor left := 5; n != nil && left > 0; n, left = n.next, left-1 {{\n\
             {SHOW_LINKS}{show_value}}}\n}}\n\
             if inside != nil {{\n{show_inside}}}\n}}"
        ))
    }

    /// An `int`, after which there is a collection.
    pub(super) fn collection(&mut self) -> Option<Expr> {
        let value = self.value(Type::INT);
        Some(self.collected(value))
    }

    /// The litter overwrites whatever was freed. Only the main package imports `runtime`.
    fn collected(&self, Expr { mut code, .. }: Expr) -> Expr {
        if self.uses_standard_packages {
            code = self.helper("collect", &code);
        }
        Expr::int(self.helper("litter", &code))
    }
}
