# Runs every check, and compares the crate's public items with the last release's.
# Untried: it has not been run on GitHub.
name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # As root on Debian 12, `npm test` installs its own browsers.
    container: rust:bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: git config --global --add safe.directory "$PWD"
      - run: apt-get update && apt-get install --yes python3-dev python3-venv
      - run: rustup component add clippy rustfmt
      - run: npm test

  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - run: rustup update stable && cargo install --locked cargo-semver-checks
      # Before 1.0 a new minor version would permit any break, so the kind of release is stated.
      - run: cargo semver-checks --package llob --baseline-rev 38be3bd --release-type patch
