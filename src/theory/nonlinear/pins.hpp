// The search for models along multiplication lines (Borralleras, Larraz, Rodríguez-Carbonell, Oliveras and
// Rubio, 2019). Once all factors of a product but one are *pinned* to numbers, a lemma makes it exact. The
// pins are only the first decisions, so the search gives up those that it refutes.
#pragma once

#include "base/hash.hpp"
#include "theory/nonlinear/abstraction.hpp"
#include "theory/nonlinear/lemmas.hpp"

namespace tollens::internal::nonlinear {

class Pins {
 public:
  Pins(Lemmas& lemmas, Random& random) : lemmas_(lemmas), random_(random) {}

  /// Keeps those that hold, and adds enough to make all products and functions exact.
  void update(Abstraction& model);
  /// Other unknowns are chosen next time.
  void clear();
  /// Formulas in normal form, to be decided true in this order.
  Terms wishes() const { return wishes_; }

 private:
  struct Pin {
    Rational value;
    std::uint32_t moves = 0;
  };

  void choose(Abstraction& model);
  void pin(Abstraction& model, Term unknown);
  void makeExact(Abstraction& model, Term product);

  Lemmas& lemmas_;
  Random& random_;
  boost::unordered_flat_map<Term, Pin> pins_;
  std::vector<Term> order_;
  std::vector<Term> wishes_;
};

}  // namespace tollens::internal::nonlinear
