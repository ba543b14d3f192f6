name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # earlier releases, and perhaps the gate's baseline, are rebuilt
      - run: git config --global --add safe.directory "$PWD" && .ci/run
