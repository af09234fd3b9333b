#include "sat/external_backend.hpp"

#include <algorithm>
#include <array>

namespace tollens::internal::sat {

Var ExternalBackend::addVariable(bool /*isRead*/) {
  ++statistics_[Counter::Variables];
  numbers_.push_back(count_++);
  return numbers_.size() - 1;
}

void ExternalBackend::addClause(Lits literals, Inference origin) {
  ++statistics_[origin];
  budget_.spend(16 + 4 * literals.size());
  buffer_.clear();
  for (const Lit lit : literals) buffer_.push_back(translate(lit));
  if (!scopes_.empty()) buffer_.push_back(~scopes_.back().activation);
  add(buffer_);
}

/// The scope's variables are fixed, so that they are never decided again.
void ExternalBackend::popScope() {
  add(std::array{~scopes_.back().activation});
  for (; numbers_.size() > scopes_.back().variables; numbers_.pop_back())
    add(std::array{~Lit::of(numbers_.back())});
  scopes_.pop_back();
}

Status ExternalBackend::solve(Lits assumptions, std::uint64_t workLimit) {
  workLimit_ = workLimit;
  buffer_.clear();
  for (const Scope& scope : scopes_) buffer_.push_back(scope.activation);
  for (const Lit lit : assumptions) buffer_.push_back(translate(lit));
  const Status status = search(buffer_);
  failed_.clear();
  std::ranges::copy_if(assumptions, std::back_inserter(failed_),
                       [&](Lit lit) { return status == Status::Unsat && hasFailed(translate(lit)); });
  return status;
}

bool ExternalBackend::mustPause(std::uint64_t ticks) {
  budget_.charge(ticks);
  return budget_.exhausted() || budget_.work() >= workLimit_;
}

}  // namespace tollens::internal::sat
