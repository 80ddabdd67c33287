#pragma once

#include <cstdio>
#include <cstdlib>

namespace sdvrp::test {

inline void check(bool holds, const char* condition, const char* file, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: CHECK(%s) failed\n", file, line, condition);
  std::_Exit(EXIT_FAILURE);
}

}  // namespace sdvrp::test

/// Ends the test with a failure unless the condition holds, in every build and on any thread.
#define CHECK(...) \
  ::sdvrp::test::check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
