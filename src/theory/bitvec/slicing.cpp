#include "theory/bitvec/slicing.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

namespace tollens::internal {
namespace {

/// A vertex is an equation, or a word that is no wiring. A cut in one is a cut in all that overlap it there.
class CutGraph {
 public:
  CutGraph(const TermStore& store, std::size_t equations, Budget& budget)
      : store_(store), budget_(budget), cuts_(equations), overlaps_(equations), equations_(equations) {}

  void addSide(std::size_t equation, Term side) {
    const Terms parts = store_.kind(side) == Kind::BITVECTOR_CONCAT ? store_.children(side) : Terms(&side, 1);
    std::uint32_t offset = store_.width(side);
    for (const Term part : parts) {
      const std::uint32_t width = store_.width(part);
      if ((offset -= width) > 0) open_.emplace_back(equation, offset);
      if (store_.isWord(part)) continue;
      const bool isExtract = store_.kind(part) == Kind::BITVECTOR_EXTRACT;
      const std::size_t word = vertexOf(isExtract ? store_.child(part, 1) : part);
      const std::uint32_t low = isExtract ? store_.index(part, 1) : 0;
      open_.insert(open_.end(), {{word, low}, {word, low + width}});
      overlaps_[equation].push_back({word, offset, low, width});
      overlaps_[word].push_back({equation, low, offset, width});
    }
  }

  std::optional<std::vector<Cuts>> spread(std::uint64_t mostCuts) {
    while (!open_.empty()) {
      const auto [vertex, position] = open_.back();
      open_.pop_back();
      if (!cuts_[vertex].insert(position).second) continue;
      if (vertex < equations_ && mostCuts-- == 0) return std::nullopt;
      budget_.spend(8 + overlaps_[vertex].size());
      for (const auto& [other, here, there, width] : overlaps_[vertex]) {
        if (position > here && position < here + width) open_.emplace_back(other, position - here + there);
      }
    }
    cuts_.resize(equations_);
    return std::move(cuts_);
  }

 private:
  struct Overlap {
    std::size_t other;
    std::uint32_t here, there, width;
  };

  std::size_t vertexOf(Term word) {
    const auto [entry, isNew] = vertices_.try_emplace(word, cuts_.size());
    if (isNew) {
      cuts_.emplace_back();
      overlaps_.emplace_back();
    }
    return entry->second;
  }

  const TermStore& store_;
  Budget& budget_;
  std::vector<Cuts> cuts_;
  std::vector<std::vector<Overlap>> overlaps_;
  std::size_t equations_;
  boost::unordered_flat_map<Term, std::size_t> vertices_;
  std::vector<std::pair<std::size_t, std::uint32_t>> open_;
};

}  // namespace

std::optional<std::vector<Cuts>> findCuts(const TermStore& store, std::span<const TermPair> equations,
                                          std::uint32_t leastWidth, Budget& budget) {
  CutGraph graph(store, equations.size(), budget);
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < equations.size(); ++i) {
    graph.addSide(i, equations[i].first);
    graph.addSide(i, equations[i].second);
    bits += store.width(equations[i].first);
  }
  if (bits / leastWidth < equations.size()) return std::nullopt;
  return graph.spread(bits / leastWidth - equations.size());
}

Term sliceEquation(TermStore& store, TermPair sides, const Cuts& cuts) {
  std::vector<Term> slices;
  std::uint32_t low = 0;
  const auto cutAt = [&](std::uint32_t end) {
    slices.push_back(store.make(Kind::EQUAL, {store.makeExtract(sides.first, end - 1, low),
                                              store.makeExtract(sides.second, end - 1, low)}));
    low = end;
  };
  for (const std::uint32_t cut : cuts) cutAt(cut);
  cutAt(store.width(sides.first));
  return store.make(Kind::AND, slices);
}

}  // namespace tollens::internal
