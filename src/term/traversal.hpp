// The one traversal of terms. It is iterative, since real inputs nest a million deep.
#pragma once

#include <type_traits>
#include <vector>

#include "term/term_map.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// What `enter` may return instead of a bool, if some terms are to be left without their children.
enum class Descent : std::uint8_t { Skip, Children, LeaveAtOnce };

/// Depth first. If `enter(term)` is true, the children are traversed in order and then `leave` is called.
/// The callbacks keep the cache that makes a shared term cost once: a term is left before it is met again.
///
/// `leave` is either `void(Term)`, or `Term(Term, Term detour)` to handle a term that stands for another,
/// as a redex does for its result. It then gets a null detour first, and may return a term to be traversed,
/// after which it is called again with that term. It returns null when it is done.
template <class Enter, class Leave>
void traverse(const TermStore& store, Term root, Enter&& enter, Leave&& leave) {
  struct Frame {
    Term term;
    Term detour;
    const Term* next;
    const Term* end;
  };
  const auto frameOf = [&](Term term, Descent descent) {
    const Terms children = descent == Descent::Children ? store.children(term) : Terms{};
    return Frame{term, {}, children.data(), children.data() + children.size()};
  };
  auto descent = static_cast<Descent>(enter(root));
  if (descent == Descent::Skip) return;
  std::vector<Frame> suspended;
  Frame frame = frameOf(root, descent);
  while (true) {
    Term next;
    if (frame.next != frame.end) {
      next = *frame.next++;
    } else if constexpr (std::is_invocable_v<Leave, Term>) {
      leave(frame.term);
    } else {
      next = frame.detour = leave(frame.term, frame.detour);
    }
    if (next) {
      if ((descent = static_cast<Descent>(enter(next))) == Descent::Skip) continue;
      if (suspended.capacity() == 0) suspended.reserve(16);
      suspended.push_back(frame);
      frame = frameOf(next, descent);
    } else {
      if (suspended.empty()) return;
      frame = suspended.back();
      suspended.pop_back();
    }
  }
}

/// A traversal with nothing to do on the way back.
template <class Enter>
void visit(const TermStore& store, Term root, Enter&& enter) {
  traverse(store, root, enter, [](Term) {});
}

/// `term` with each child replaced by `image(child)`. `buffer` is scratch space.
template <class Image>
Term rebuild(TermStore& store, Term term, std::vector<Term>& buffer, Image&& image) {
  bool changed = false;
  buffer.clear();
  for (const Term child : store.children(term)) {
    buffer.push_back(image(child));
    changed |= buffer.back() != child;
  }
  return changed ? store.make(store.kind(term), buffer) : term;
}

}  // namespace tollens::internal
