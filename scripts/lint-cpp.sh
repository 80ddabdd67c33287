#!/bin/sh
# Runs clang-format and clang-tidy on all C++, tests included. It needs `npm run build` first.
set -eu
cd "$(dirname "$0")/.."
find cpp test/cpp -name '*.[ch]pp' -exec clang-format --dry-run --Werror {} +
find cpp test/cpp -name '*.cpp' -print0 |
  xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" \
    clang-tidy -p build-cmake --quiet --extra-arg=-fno-caret-diagnostics
