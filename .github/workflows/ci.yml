---
name: CI
"on":
  push:
  pull_request:
  schedule:
    # Weekly, since the newest cores and libraries change without a commit here.
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  make:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        target: [test, test-slow, other-cores]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          # The last is the default.
          python-version: |
            3.10
            3.12
            3.13
            3.11
      - run: make ${{ matrix.target }}
