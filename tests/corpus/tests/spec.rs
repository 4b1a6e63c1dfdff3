//! `SPEC.md` names only cases that exist.

use std::fs;

#[test]
fn every_case_that_the_map_of_the_specification_names_exists() {
    let folder = ugo_corpus::cases_folder();
    let cases = ugo_corpus::load_all(&folder).unwrap();
    let map = fs::read_to_string(folder.join("SPEC.md")).unwrap();
    let named: Vec<&str> = map
        .split('`')
        .filter(|text| text.starts_with("ch") && text.get(4..5) == Some("/"))
        .collect();
    assert!(!named.is_empty());
    for name in named {
        assert!(
            cases.iter().any(|case| case.id() == name),
            "there is no case {name}"
        );
    }
}
