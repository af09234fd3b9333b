#include "preprocess/definitions.hpp"

#include "term/traversal.hpp"

namespace tollens::internal {

Term Definitions::apply(Term term) {
  const auto enter = [&](Term t) { return !images_.contains(t); };
  const auto leave = [&](Term t, Term detour) {
    if (!detour && meanings_.contains(t)) return meanings_[t];
    budget_.spend(2 + store_.children(t).size());
    if (detour) {
      images_.set(t, images_[detour]);
      if (claims_ != nullptr) claims_->chained(t, detour, images_[t]);
    } else {
      const Term rebuilt = rebuild(store_, t, buffer_, [&](Term child) { return images_[child]; });
      images_.set(t, rewriter_.rewrite(rebuilt));
      if (claims_ != nullptr) claims_->congruent(t, rebuilt, images_[t]);
    }
    return Term{};
  };
  traverse(store_, term, enter, leave);
  return images_[term];
}

void Definitions::define(std::span<const Repair> solved) {
  images_.truncate(imagesBeforeBatch_);
  for (const Repair& entry : solved) meanings_.set(entry.symbol, entry.meaning);
  for (const Repair& entry : solved) addRepair(entry.symbol, apply(entry.symbol));
}

void Definitions::endBatch() {
  for (const Term term : images_.keys().subspan(imagesBeforeBatch_)) {
    if (store_.kind(term) == Kind::CONSTANT) old_.insert(term);
  }
  imagesBeforeBatch_ = images_.size();
}

void Definitions::popScope() {
  const Scope scope = scopes_.back();
  scopes_.pop_back();
  meanings_.truncate(scope.meanings);
  images_.truncate(imagesBeforeBatch_ = scope.images);
  old_.truncate(scope.old);
  repairs_.resize(scope.repairs);
}

}  // namespace tollens::internal
