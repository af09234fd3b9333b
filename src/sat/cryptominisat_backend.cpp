// CryptoMiniSat 5. This file is built only with the option TOLLENS_CRYPTOMINISAT.
#include <cryptominisat5/cryptominisat.h>

#include <algorithm>

#include "sat/external_backend.hpp"

namespace tollens::internal::sat {
namespace {

/// It cannot be polled, so it searches in slices.
constexpr std::uint64_t kConflictsPerSlice = 2000;
constexpr std::uint64_t kTicksPerSlice = 2'000'000;

class CryptoMiniSatBackend final : public ExternalBackend {
 public:
  using ExternalBackend::ExternalBackend;

 private:
  const std::vector<CMSat::Lit>& convert(Lits literals) {
    converted_.clear();
    for (const Lit lit : literals) {
      if (lit.var() >= solver_.nVars()) solver_.new_vars(lit.var() + 1 - solver_.nVars());
      converted_.emplace_back(lit.var(), lit.negated());
    }
    return converted_;
  }

  void add(Lits clause) override { solver_.add_clause(convert(clause)); }

  Status search(Lits assumptions) override {
    do {
      solver_.set_max_confl(kConflictsPerSlice);
      const CMSat::lbool result = solver_.solve(&convert(assumptions));
      if (result != CMSat::l_Undef) return result == CMSat::l_True ? Status::Sat : Status::Unsat;
    } while (!mustPause(kTicksPerSlice));
    return Status::Paused;
  }

  bool holds(Lit lit) const override {
    const std::vector<CMSat::lbool>& model = solver_.get_model();
    return (lit.var() < model.size() && model[lit.var()] == CMSat::l_True) != lit.negated();
  }

  bool hasFailed(Lit assumption) override {
    return std::ranges::count(solver_.get_conflict(), CMSat::Lit(assumption.var(), !assumption.negated())) >
           0;
  }

  CMSat::SATSolver solver_;
  std::vector<CMSat::Lit> converted_;
};

}  // namespace

std::unique_ptr<Backend> makeCryptoMiniSatBackend(Environment& environment) {
  return std::make_unique<CryptoMiniSatBackend>(environment);
}

}  // namespace tollens::internal::sat
