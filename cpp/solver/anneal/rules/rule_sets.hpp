#pragma once

#include "solver/anneal/rules/day_rules.hpp"
#include "solver/anneal/rules/plain_rules.hpp"

// NOLINTBEGIN(*-macro-parentheses): the argument is the name of a template.
/// Compiles a move or a search once for each set of rules.
#define SDVRP_FOR_EACH_RULE_SET(Template) \
  template class Template<PlainRules>;    \
  template class Template<DayRules>
// NOLINTEND(*-macro-parentheses)
