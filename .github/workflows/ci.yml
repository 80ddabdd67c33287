name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    # Debian 12, whose compiler and lint tools the checks are written for.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
      # The Linux binaries that the checks have just run.
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-glibc
          path: prebuilds
          if-no-files-found: error
