//! The classic faults, planted in the real ch05. Each must fail with the right verdict.

use std::path::Path;

use pretty_assertions::assert_eq;

use crate::edit::{Edit, edit, submit};
use crate::grade;

struct Fault {
    name: &'static str,
    edits: &'static [Edit],
    case: &'static str,
    verdict: &'static str,
}

const FAULTS: [Fault; 4] = [
    Fault {
        name: "right-associative-minus",
        edits: &[edit(
            "syntax",
            "expr_above(power)",
            "expr_above(power - u8::from(op == BinaryOp::Sub))",
        )],
        case: "ch03/precedence-and-associativity",
        verdict: "wrong output",
    },
    Fault {
        name: "no-short-circuit",
        // On ones and zeros, to multiply is to take the `and` of both sides.
        edits: &[edit("codegen", "BinaryOp::And =>", "@ Op::Mul, @")],
        case: "ch05/short-circuit",
        verdict: "wrong output",
    },
    Fault {
        name: "define-assigns-to-an-outer-variable",
        edits: &[
            edit(
                "check",
                "innermost().get(&name.text).cloned()",
                "lookup(name).is_some().then(|| self.resolve(name)).flatten()",
            ),
            // Keep quiet about there being no new variable.
            edit(
                "check",
                "entity.is_some()",
                "self.scopes.innermost().contains_key(&name.text)",
            ),
        ],
        case: "ch04/define-shadows-an-outer-name",
        verdict: "wrong output",
    },
    Fault {
        name: "continue-skips-the-post-statement",
        edits: &[edit("codegen", "on_continue: next", "on_continue: start")],
        case: "ch05/continue-runs-the-post-statement",
        verdict: "timed out",
    },
];

/// Any extension of ch05 has the finished stage as its starter.
const FINISHED_CH05: &str = "ch05-switch";

fn plant_all(dir: &Path) {
    for fault in &FAULTS {
        submit(dir, FINISHED_CH05, fault.name, fault.edits);
    }
}

#[test]
fn every_fault_can_still_be_planted() {
    plant_all(tempfile::tempdir().unwrap().path());
}

/// As one class, so that a binary which leaked from one to the next would show too.
#[test]
#[ignore = "builds five compilers"]
fn each_fault_fails_its_own_case_and_passes_the_others() {
    let dir = tempfile::tempdir().unwrap();
    plant_all(dir.path());
    submit(dir.path(), FINISHED_CH05, "faultless", &[]);
    let class: Vec<&str> = FAULTS
        .iter()
        .map(|fault| fault.name)
        .chain(["faultless"])
        .collect();

    let mut args = [&["ch05", "--any-handout"], &class[..]].concat();
    args.extend(FAULTS.iter().flat_map(|fault| ["--only", fault.case]));
    let verdicts = grade(dir.path(), &args, 1);

    assert_eq!(verdicts.len(), class.len() * FAULTS.len());
    for (student, verdicts) in class.iter().zip(verdicts.chunks(FAULTS.len())) {
        for (case, verdict) in verdicts {
            let fault = FAULTS
                .iter()
                .find(|fault| fault.name == *student && fault.case == case);
            let expected = fault.map_or("passed", |fault| fault.verdict);
            assert_eq!(verdict, expected, "{student} on {case}");
        }
    }
}
