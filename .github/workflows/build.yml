name: Test and build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # A Linux bundle needs the glibc that it was built with, or a later one.
        os: [ubuntu-22.04, windows-latest, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
      - name: Run every check
        if: runner.os == 'Linux'
        run: bash .ci/run
      - name: Test, install and bundle
        if: runner.os != 'Linux'
        run: |
          python packaging/start.py test
          python packaging/start.py test -m install
          python packaging/start.py bundle
          python packaging/start.py test -m bundle
      - uses: actions/upload-artifact@v4
        with:
          name: spdp-${{ matrix.os }}
          path: dist/spdp-*
          compression-level: 0
          if-no-files-found: error

  lower-bounds:
    runs-on: ubuntu-22.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Test with the oldest versions that pyproject.toml allows
        run: |
          python packaging/lowest.py > "$RUNNER_TEMP/lowest.txt"
          PIP_CONSTRAINT="$RUNNER_TEMP/lowest.txt" python packaging/start.py test
