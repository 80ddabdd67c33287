# Packs once, and tries that tarball on each real system. A tag also publishes it.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  pack:
    uses: ./.github/workflows/ci.yml

  try:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        runner:
          - ubuntu-24.04
          - ubuntu-24.04-arm
          - macos-15
          - macos-15-intel
          - windows-2025
          - windows-11-arm
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      - run: sh scripts/try-tarball.sh sdvrp-*.tgz
      - if: runner.os == 'Linux'
        run: >-
          docker run --rm --volume "$PWD:/sdvrp" --workdir /sdvrp node:20-alpine
          sh scripts/try-tarball.sh sdvrp-*.tgz

  publish:
    if: github.ref_type == 'tag'
    needs: try
    runs-on: ubuntu-24.04
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      # By npm's trusted publishing, so there is no token. The tag must name the package's version.
      - run: npm publish "./sdvrp-${GITHUB_REF_NAME#v}.tgz"
