# Builds and tests a binary on each platform and packs them together. A tag also publishes the pack.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # With no development build beside it, the tests load the prebuilt binary.
  BUILD_AND_TEST: >-
    npm ci --ignore-scripts && npm run build:lib && npm run prebuilds && npx vitest run test/native

jobs:
  glibc:
    uses: ./.github/workflows/ci.yml

  desktop:
    strategy:
      matrix:
        runner: [macos-15, macos-15-intel, windows-2022]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sh -c "$BUILD_AND_TEST"
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.runner }}
          path: prebuilds
          if-no-files-found: error

  alpine:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      # An old Alpine, so that the binary loads on the later ones too.
      - run: >-
          docker run --rm --volume "$PWD:/sdvrp" --workdir /sdvrp node:20-alpine3.21
          sh -c "apk add g++ make python3 && $BUILD_AND_TEST"
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-alpine-${{ matrix.runner }}
          path: prebuilds
          if-no-files-found: error

  pack:
    needs: [glibc, desktop, alpine]
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuilds-*
          path: prebuilds
          merge-multiple: true
      - run: npm ci --ignore-scripts
      # It fails if any binary was built from other sources.
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: sdvrp-*.tgz
      # By npm's trusted publishing, so there is no token. The tag must name the package's version.
      - if: github.ref_type == 'tag'
        run: npm publish "./sdvrp-${GITHUB_REF_NAME#v}.tgz"
