#include "egraph/ackermann.hpp"

namespace tollens::internal {
namespace {

constexpr std::uint32_t kThreshold = 10;
constexpr std::uint64_t kConflictsPerLemma = 10;
constexpr std::size_t kMostCounters = 1 << 16;

}  // namespace

AckermannLemmas::AckermannLemmas(TheoryContext& context)
    : context_(context), threshold_(context.environment.options.frequentMaintenance ? 1 : kThreshold) {}

void AckermannLemmas::noteCongruence(Term a, Term b) {
  if (context_.store.kind(a) != Kind::APPLY_UF && context_.store.kind(a) != Kind::SELECT) return;
  if (++hits_[packUnordered(a.id, b.id)] == threshold_) due_.emplace_back(a, b);
}

void AckermannLemmas::flush() {
  for (; !due_.empty() && sent_ <= conflicts_ / kConflictsPerLemma; due_.pop_back(), ++sent_) {
    context_.lemmas.push_back(
        {congruenceLemma(context_.store, due_.back().first, due_.back().second), Inference::Ackermann});
  }
  if (hits_.size() > kMostCounters) clear();
}

void AckermannLemmas::clear() {
  if (!hits_.empty()) hits_ = decltype(hits_)();
  due_.clear();
}

Term congruenceLemma(TermStore& store, Term a, Term b) {
  std::vector<Term> clause{store.make(Kind::EQUAL, {a, b})};
  for (std::size_t i = hasHead(store.kind(a)) ? 1 : 0; i < store.children(a).size(); ++i) {
    clause.push_back(store.negate(store.make(Kind::EQUAL, {store.child(a, i), store.child(b, i)})));
  }
  return store.make(Kind::OR, clause);
}

}  // namespace tollens::internal
