// What can be known of a real that is given as a term over numbers, roots and functions. All operands must
// be in their domains.
#pragma once

#include <optional>

#include "algebra/enclosure.hpp"
#include "base/budget.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// Computed with so many bits. Nothing if those are too few, or if the numbers would be huge.
std::optional<algebra::Enclosure> enclose(const TermStore& store, Term form, std::int64_t bits,
                                          Budget& budget);

/// The ratio of two, if the laws of a field show it to be rational.
std::optional<Rational> rationalRatio(const TermStore& store, Term above, Term below, Budget& budget);

/// Nothing if it is very close to zero, but not by the laws of a field.
std::optional<int> signOfClosedForm(TermStore& store, Term form, Budget& budget);

}  // namespace tollens::internal
