// Terms and sorts as SMT-LIB text.
#pragma once

#include <string>
#include <string_view>

#include "term/term_store.hpp"

namespace tollens::internal {

/// Shared subterms are named by `let`, so the text is linear in the term.
std::string toString(const TermStore& store, Term term);

/// The first few dozen characters, for a message.
std::string abbreviate(const TermStore& store, Term term, std::size_t length = 60);

/// The abstract value of an element of an uninterpreted sort, such as @U_0.
std::string elementName(const TermStore& store, Term value);

/// Between bars, unless it is a simple symbol.
std::string quoteSymbol(std::string_view name);

}  // namespace tollens::internal
