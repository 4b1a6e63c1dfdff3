# For GitHub Classroom: on each push, a step gets its points if all of its cases pass.
name: Autograding Tests

on: [push, repository_dispatch, workflow_dispatch]

permissions:
  actions: read
  checks: write
  contents: read

jobs:
  run-autograding-tests:
    if: github.actor != 'github-classroom[bot]'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: actions/cache@v4
        with:
          path: target
          key: target-${{ hashFiles('Cargo.lock') }}
      - name: Show the checklist and the first failure
        run: cargo test --test cases
        continue-on-error: true
