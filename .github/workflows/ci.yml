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
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory "$PWD"
      # npm's trusted publishing requires the package to name the repository that publishes it.
      - run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: mkdir /tmp/tarball && SDVRP_PACK_DESTINATION=/tmp/tarball .ci/run
      # The tarball that the checks have just packed and run.
      - uses: actions/upload-artifact@v7
        with:
          name: tarball
          path: /tmp/tarball/*.tgz
          if-no-files-found: error
