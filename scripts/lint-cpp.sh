#!/bin/sh
# Runs clang-format and clang-tidy on all C++, tests included. It needs `npm run build` first.
set -eu
cd "$(dirname "$0")/.."
find cpp test/cpp -name '*.[ch]pp' -exec clang-format --dry-run --Werror {} +

# Most of clang-tidy's time goes on the standard headers, so the solver is read in two units. The
# analyzer follows included sources only if the unit's name has "UnifiedSource" in it.
unit=build-cmake/UnifiedSource
find cpp/solver -name '*.cpp' | sort |
  awk -v unit="$unit" '{ print "#include \"../" $0 "\"  // NOLINT(bugprone-suspicious-include)" > (unit NR % 2 ".cpp") }'
{
  printf '%s\0' "${unit}0.cpp" "${unit}1.cpp"
  find cpp test/cpp -name '*.cpp' -not -path 'cpp/solver/*' -print0
} | xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" \
  clang-tidy -p build-cmake --quiet --extra-arg=-fno-caret-diagnostics
