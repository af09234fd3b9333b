#include "cli/shrink/reducer.hpp"

namespace tollens::cli::reduction {

Reducer::Reducer(std::string_view script) : mutator_(std::make_unique<Mutator>(Tree(script), operators_)) {}

/// Commands come first, since each that goes takes all its terms along.
void Reducer::run(const Test& test, const std::function<void()>& poll) {
  test_ = test;
  poll_ = poll;
  for (Size before; before != mutator_->tree().size();) {
    before = mutator_->tree().size();
    halve({&Mutator::dropCommands});
    halve({&Mutator::dropBindings, &Mutator::inlineLets, &Mutator::inlineDefinitions, &Mutator::dropOperands,
           &Mutator::hoistTerms, &Mutator::useFirstConstant, &Mutator::useSecondConstant,
           &Mutator::eliminateConstants});
    halve({&Mutator::dropUnusedDeclarations});
  }
}

/// Each kind has its turn with large chunks before any gets small ones, so the large gains come early.
void Reducer::halve(std::vector<Kind> kinds) {
  for (std::size_t parts = 1; !kinds.empty(); parts *= 2) {
    std::vector<Kind> unfinished;
    for (const Kind kind : kinds) {
      const Size before = mutator_->tree().size();
      if (sweep(kind, parts) > 1) unfinished.push_back(kind);
      if (mutator_->tree().size() < before) sweep(&Mutator::dropUnusedDeclarations, 1);
    }
    kinds = std::move(unfinished);
  }
}

/// After a success the list is made anew, and what was behind the chunk has about moved into its place.
std::size_t Reducer::sweep(Kind kind, std::size_t parts) {
  Mutations mutations = (*mutator_.*kind)();
  const std::size_t size = (mutations.size() + parts - 1) / parts;
  for (std::size_t start = 0; start < mutations.size();) {
    if (attempt(std::span(mutations).subspan(start, std::min(size, mutations.size() - start)))) {
      mutations = (*mutator_.*kind)();
    } else {
      start += size;
    }
  }
  return size;
}

bool Reducer::attempt(std::span<const Mutation> chunk) {
  poll_();
  Tree candidate(applyAll(mutator_->tree(), chunk));
  if (candidate.size() >= mutator_->tree().size()) return false;
  if (!tried_.insert(std::hash<std::string>()(candidate.text())).second || !test_(candidate.text()))
    return false;
  mutator_ = std::make_unique<Mutator>(std::move(candidate), operators_);
  return true;
}

}  // namespace tollens::cli::reduction
