//! A handout's workflow for GitHub Classroom: one of its graders for each step.

use crate::assignment::Assignment;

const OPENING: &str = include_str!("../../handout/classroom.yml");

pub fn render(assignment: &Assignment) -> String {
    let (mut graders, mut results, mut ids) = (String::new(), String::new(), Vec::new());
    // Classroom takes whole points. Rounding the running sum keeps their total at 100.
    let (mut sum, mut given) = (0.0, 0.0);
    for (step, number) in assignment.steps.iter().zip(1..) {
        sum += step.points;
        let points = (100.0 * sum / assignment.points()).round() - given;
        given += points;
        let name = &step.name;
        graders += &format!(
            "      - id: step{number}
        uses: classroom-resources/autograding-command-grader@v1
        with:
          test-name: \"{name}\"
          command: cargo test --test cases -- {number}
          timeout: 10
          max-score: {points}
"
        );
        results += &format!(
            "          STEP{number}_RESULTS: ${{{{ steps.step{number}.outputs.result }}}}\n"
        );
        ids.push(format!("step{number}"));
    }
    let ids = ids.join(",");
    format!(
        "{OPENING}{graders}      - uses: classroom-resources/autograding-grading-reporter@v1
        env:
{results}        with:
          runners: {ids}
"
    )
}
