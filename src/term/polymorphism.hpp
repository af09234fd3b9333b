// Terms whose sorts have parameters, and their instances.
#pragma once

#include <map>

#include "base/budget.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// Of parameters, and of the sorts that are made of them.
using SortBindings = std::map<Sort, Sort>;

/// Binds each parameter in `pattern` to the part of `actual` in its place, unless it is bound. Returns
/// whether that makes the two the same.
bool matchSorts(const TermStore& store, Sort pattern, Sort actual, SortBindings& bindings);

/// With each symbol at its new sort. A defined one is replaced by its meaning.
Term instantiateSorts(TermStore& store, Term term, const SortBindings& bindings, Budget& budget);

}  // namespace tollens::internal
