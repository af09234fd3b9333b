#include "engine/exchange.hpp"

#include "base/hash.hpp"

namespace tollens::internal {
namespace {

/// In words. At this length, the older half of the log is dropped.
constexpr std::size_t kLongestLog = 1 << 20;
constexpr std::size_t kHeaderWords = 2;

}  // namespace

Name Circle::intern(Table& table, std::uint64_t key) {
  return Name::of(table.try_emplace(key, bits_.size() + conjunctions_.size()).first->second);
}

Name Circle::nameOfBit(Term term, std::uint32_t bit) { return intern(bits_, packPair(term.id, bit)); }

Name Circle::nameOfConjunction(Name a, Name b) {
  return intern(conjunctions_, packUnordered(a.code, b.code));
}

void Circle::post(std::uint32_t member, sat::Lits clause) {
  if (log_.size() >= kLongestLog) {
    std::size_t old = 0;
    while (old < kLongestLog / 2) old += kHeaderWords + log_[old + 1];
    log_.erase(log_.begin(), log_.begin() + static_cast<std::ptrdiff_t>(old));
    dropped_ += old;
  }
  std::size_t next = log_.size();
  log_.resize(next + kHeaderWords + clause.size());  // At once, so that no failure leaves half a clause.
  log_[next++] = member;
  log_[next++] = clause.size();
  for (const Name name : clause) log_[next++] = name.code;
}

void Circle::fetch(std::uint32_t member, std::uint64_t& position, std::vector<Name>& clauses) const {
  for (std::size_t at = std::max(position, dropped_) - dropped_; at < log_.size();
       at += kHeaderWords + log_[at + 1]) {
    if (log_[at] == member) continue;
    for (const std::uint32_t code : std::span(log_).subspan(at + kHeaderWords, log_[at + 1]))
      clauses.push_back({code});
    clauses.emplace_back();
  }
  position = dropped_ + log_.size();
}

}  // namespace tollens::internal
