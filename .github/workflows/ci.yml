name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    # Debian 12, whose Coq and MathComp the proofs are written for.
    container: python:3.11-bookworm
    steps:
      - uses: actions/checkout@v5
      - run: .ci/run
  quick:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    env:
      HYPOTHESIS_PROFILE: few
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install -e ".[test]"
      - run: python -m pytest -q -n auto -m "not slow"
      - run: roadverify program --quick -- roadcolor solve - --lines --rounds
