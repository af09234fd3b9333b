// E-matching: the bindings under which a trigger's terms are among the relevant ones, modulo equalities.
#pragma once

#include <functional>

#include "quantifier/ground_model.hpp"
#include "quantifier/quantifier.hpp"

namespace tollens::internal {

/// A trigger is a join of the ground model's tables (Zhang, Wang, Willsey and Tatlock, "Relational
/// e-matching"). It is evaluated semi-naively: a run looks only for matches with a row that is new since the
/// last run, and offers again those of the old ones that were kept and still stand.
class Matcher {
 public:
  enum class Verdict : std::uint8_t { Keep, Drop, Stop };
  /// Gets a term or null for each variable, and the applications that were matched.
  using Handler = std::function<Verdict(Terms bindings, Terms matched)>;

  /// The sides of each equation must match one class. A variable under a sum is solved for.
  Matcher(TermStore& store, Budget& budget, GroundModel& ground, Terms variables, const Trigger& trigger,
          std::span<const std::pair<Term, Term>> equations = {});

  /// Returns false if the handler stopped it, or after that many steps; the next run then starts over.
  bool run(const Handler& handler, std::uint64_t steps);
  /// Dropped matches will be found again.
  void reset();
  const Trigger& trigger() const { return trigger_; }

 private:
  using Row = GroundModel::Row;
  /// The number of a subterm, or of several that must be equal.
  using Slot = std::uint32_t;

  struct Atom {
    std::uint64_t op;
    std::vector<Slot> columns;
    const Row* row = nullptr;
  };
  struct Binding {
    Term name;
    Term term;
  };
  /// A subterm that is no application and no variable, or that is closed.
  struct Computed {
    Term pattern;
    Slot slot;
    GroundModel::Program program;
    Term name = {};  ///< Of a closed one, in the last run.
  };

  Slot slotOf(Term pattern);
  void identify(Slot a, Slot b);
  bool bindConstants();
  bool bind(Atom& atom, const Row& row);
  void unbind(std::size_t height);
  bool offerKept();
  bool joinFrom(std::size_t first);
  bool join();
  bool offer();
  bool solveComputed();

  TermStore& store_;
  Budget& budget_;
  GroundModel& ground_;
  Trigger trigger_;
  std::vector<Term> variables_;
  std::vector<std::pair<Term, Slot>> slots_;
  std::vector<Slot> variableSlots_;
  std::vector<Atom> atoms_;
  std::vector<Computed> constants_;
  std::vector<Computed> computed_;
  GroundModel::Round matchedIn_ = 0;
  std::vector<std::uint64_t> kept_;  ///< For each match, the keys of its rows.

  // Of one run.
  const Handler* handler_ = nullptr;
  std::uint64_t stepsLeft_ = 0;
  std::size_t oldAtoms_ = 0;  ///< So many of the first atoms take old rows only.
  std::vector<Binding> bindings_;
  std::vector<Slot> trail_;
  std::vector<Term> terms_;
  std::vector<Term> matched_;
};

}  // namespace tollens::internal
