#include "enumerate/enumerator.hpp"

#include <algorithm>

namespace tollens::internal {

bool Enumerator::grow(const Handler& handler) {
  ++size_;
  for (auto& bySize : kept_) bySize.resize(size_ + 1);
  return std::ranges::all_of(grammar_.productions, [&](const Production& production) {
    children_.assign(production.head ? 1 : 0, production.head);
    return production.operands.size() >= size_ || combine(production, 0, size_ - 1, handler);
  });
}

/// The operands from this one on share `size` among them.
bool Enumerator::combine(const Production& production, std::size_t operand, std::size_t size,
                         const Handler& handler) {
  budget_.spend(10);
  const std::size_t left = production.operands.size() - operand;
  if (left == 0) {
    if (size > 0) return true;
    const Term term = operand == 0 ? production.head : store_.make(production.kind, children_);
    const Verdict verdict = handler(production.result, term);
    if (verdict == Verdict::Keep) kept_[production.result][size_].push_back(term);
    return verdict != Verdict::Stop;
  }
  for (std::size_t own = left == 1 ? size : 1; own + left <= size + 1; ++own) {
    for (const Term term : kept_[production.operands[operand]][own]) {
      children_.push_back(term);
      if (!combine(production, operand + 1, size - own, handler)) return false;
      children_.pop_back();
    }
  }
  return true;
}

}  // namespace tollens::internal
