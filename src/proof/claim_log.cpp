#include "proof/claim_log.hpp"

namespace tollens::internal {

ClaimLog& ClaimLog::add(Form form, Term first, Term second, Term via) {
  claims_.push_back({form, first, second, via, static_cast<std::uint32_t>(details_.size()), author_});
  return *this;
}

ClaimLog& ClaimLog::add(const Claim::Detail& detail) {
  details_.push_back(detail);
  ++claims_.back().detailsEnd;
  return *this;
}

}  // namespace tollens::internal
