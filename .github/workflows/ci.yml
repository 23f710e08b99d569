# Not yet run: wellsat has been tested on Linux only, by .ci/run. The tests that need POSIX signals skip
# themselves on Windows, and those of real fields skip wherever ../shared/data is absent.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}, ${{ matrix.resolution }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.13"]
        resolution: [highest]
        include:
          - { os: ubuntu-latest, python: "3.11", resolution: lowest-direct }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the tests of the promises run the last release
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Install
        run: |
          python -m pip install uv
          uv pip install --system --resolution ${{ matrix.resolution }} --editable ".[dask]"
          uv pip install --system --editable ".[dev]"
      - name: Lint
        if: runner.os == 'Linux' && matrix.resolution == 'highest'
        run: ruff check . && ruff format --check . && mypy && lint-imports
      # With CI set, a test that lacks the real data or Chromium fails where it would otherwise skip.
      - name: Test
        run: env -u CI pytest -n 2 --dist loadfile
      - name: The demo, under Prefect
        run: wellsat demo --wells 4 --out "$RUNNER_TEMP/demo"
