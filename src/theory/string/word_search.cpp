#include "theory/string/word_search.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>

#include "base/hash.hpp"

namespace tollens::internal::strings {
namespace {

/// Up to this length, a search for a word comes before the lasso.
constexpr std::int64_t kLongestDirectSearch = 1000;
/// In states, over all its lengths, beside one for each length.
constexpr std::size_t kLargestLasso = 20'000;

}  // namespace

/// Depth first. A state that was met at a position before leads nowhere from there.
std::optional<Text> WordSearch::wordOf(Id id, std::int64_t length, const Pins& pins, std::uint32_t variety) {
  struct Frame {
    Id state;
    std::uint32_t tried = 0;
  };
  boost::unordered_flat_set<std::uint64_t> visited;
  std::vector<Move> pinned;
  Text word;
  for (std::vector<Frame> path{{id}}; !path.empty();) {
    budget_.spend(12);
    const auto position = static_cast<std::int64_t>(path.size() - 1);
    const Id state = path.back().state;
    word.resize(position);
    if (position == length && (*this)[state].hasEmptyWord) return word;
    const auto pin = pins.find(position);
    pinned.clear();
    for (const Id target : pin != pins.end() ? alternativesOf(derive(state, pin->second)) : Text{})
      pinned.push_back({target, pin->second, pin->second});
    const std::vector<Move>& moves = pin != pins.end() || position == length ? pinned : movesOf(state);
    if (path.back().tried == moves.size()) {
      path.pop_back();
      continue;
    }
    const Move move = moves[path.back().tried++];
    const auto rest = static_cast<Length>(length - position - 1);
    if ((*this)[move.target].shortest > rest || (*this)[move.target].longest < rest ||
        !visited.insert(packPair(move.target, position)).second)
      continue;
    word += static_cast<char32_t>(move.first + variety % (move.last - move.first + 1));
    path.push_back({move.target});
  }
  return std::nullopt;
}

void WordSearch::extend(Lasso& lasso) {
  const auto [earlier, isNew] = lasso.seen.try_emplace(lasso.states, lasso.accepts.size());
  if (!isNew) {
    lasso.loopStart = earlier->second;
    lasso.seen = {};
    return;
  }
  lasso.accepts.push_back(
      std::ranges::any_of(lasso.states, [&](Id state) { return (*this)[state].hasEmptyWord; }));
  Text next;
  for (const Id state : lasso.states) {
    for (const Move& move : movesOf(state)) next += move.target;
  }
  budget_.spend(40 + 10 * next.size());
  std::ranges::sort(next);
  next.erase(std::unique(next.begin(), next.end()), next.end());
  lasso.size += std::max<std::size_t>(next.size(), 1) - 1;
  lasso.states = std::move(next);
}

std::optional<WordSearch::Gap> WordSearch::gapInLoop(const Lasso& lasso, std::int64_t length) {
  const std::int64_t start = *lasso.loopStart;
  const std::int64_t period = std::ssize(lasso.accepts) - start;
  Gap gap{(length - start) % period, (length - start) % period, start, period};
  if (lasso.accepts[start + gap.first]) return std::nullopt;
  while (gap.first > 0 && !lasso.accepts[start + gap.first - 1]) --gap.first;
  while (gap.last + 1 < period && !lasso.accepts[start + gap.last + 1]) ++gap.last;
  return gap;
}

std::optional<WordSearch::Gap> WordSearch::gapAround(Id id, std::int64_t length) {
  const auto hasWord = [&] {
    if (!hasWord_.contains({id, length})) hasWord_[{id, length}] = wordOf(id, length, {}, 0).has_value();
    return hasWord_.at({id, length});
  };
  if (std::cmp_less(length, (*this)[id].shortest))
    return Gap{0, static_cast<std::int64_t>((*this)[id].shortest) - 1};
  if (std::cmp_greater(length, (*this)[id].longest))
    return Gap{static_cast<std::int64_t>((*this)[id].longest) + 1, kUnbounded};
  if (length <= kLongestDirectSearch && hasWord()) return std::nullopt;
  Lasso& lasso = lassos_.try_emplace(id, Lasso{{}, {id}}).first->second;
  const auto nextAccepted = [&](std::int64_t from) {
    return std::find(lasso.accepts.begin() + std::min(from, std::ssize(lasso.accepts)), lasso.accepts.end(),
                     true) -
           lasso.accepts.begin();
  };
  for (bool isPast = nextAccepted(length) < std::ssize(lasso.accepts);
       !isPast && !lasso.loopStart && lasso.size < kLargestLasso;) {
    extend(lasso);
    isPast = std::ssize(lasso.accepts) > length && lasso.accepts.back();
  }
  const std::int64_t known = std::ssize(lasso.accepts);
  const bool endsInGap = lasso.loopStart && nextAccepted(*lasso.loopStart) == known;
  if (lasso.loopStart && !endsInGap && length >= *lasso.loopStart) return gapInLoop(lasso, length);
  if (length >= known && !endsInGap)
    return hasWord() ? std::nullopt : std::optional(Gap{length, length, 0, 0, false});
  if (length < known && lasso.accepts[length]) return std::nullopt;
  Gap gap{std::min(length, known), nextAccepted(length) - 1};
  while (gap.first > 0 && !lasso.accepts[gap.first - 1]) --gap.first;
  gap.isWidest = gap.last + 1 < known || endsInGap;
  if (gap.last + 1 == known && endsInGap) gap.last = kUnbounded;
  return gap;
}

}  // namespace tollens::internal::strings
