name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian 12 packages both LLVM 14 and LLVM 22.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  # The README's two commands, as a reader with nothing but Rust types them.
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo run --locked -p ch05-control-flow -- run prime.ugo | tee "$RUNNER_TEMP/primes"
      - name: Check that it printed the 25 primes below 100
        run: test "$(grep -c '' "$RUNNER_TEMP/primes")" -eq 25 && grep -qx 97 "$RUNNER_TEMP/primes"
      # With CI set, a test whose tool is missing would fail instead of being skipped.
      - run: unset CI && cargo test --locked --workspace --no-fail-fast
