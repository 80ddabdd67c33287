#!/bin/sh
# Installs a tarball on this system, and checks that its binary loads and gives the same plans as its
# WebAssembly, which is the same everywhere. It needs only Node and npm.
set -eu
project=$(mktemp -d)
trap 'cd / && rm -rf "$project"' EXIT
cp "$1" "$project/sdvrp.tgz"
cp "$(dirname "$0")"/../test/package/*.mjs "$project"
cd "$project"
echo '{ "private": true }' >package.json
npm install --ignore-scripts ./sdvrp.tgz
SDVRP_BACKEND=native node solves.mjs >native.json
SDVRP_BACKEND=wasm node solves.mjs >wasm.json
node --eval 'assert.deepStrictEqual(require("./native.json").solved, require("./wasm.json").solved)'
echo "The binary loads, and gives the same plans as WebAssembly."
