// The public view of the operator table, and the names of kinds and results.
#include <ostream>

#include "base/format.hpp"
#include "proof/proof.hpp"
#include "term/operators.hpp"
#include "term/printer.hpp"
#include "tollens/tollens.hpp"

namespace tollens {

std::vector<OperatorInfo> getOperators() {
  std::vector<OperatorInfo> operators;
  operators.reserve(static_cast<std::size_t>(Kind::LAST_KIND));
  for (int number = 0; number < static_cast<int>(Kind::LAST_KIND); ++number) {
    const internal::Operator& entry = internal::operatorOf(static_cast<Kind>(number));
    const std::string_view signature = internal::signatureOf(entry);
    if (signature.empty() || entry.symbol.starts_with('@')) continue;
    operators.push_back(
        {entry.kind, std::string(entry.symbol), entry.minArity, entry.maxArity, std::string(signature)});
  }
  return operators;
}

std::string quoteSymbol(const std::string& name) { return internal::quoteSymbol(name); }

std::string toString(Kind kind) {
  return std::string(kind < Kind::LAST_KIND ? internal::operatorOf(kind).kindName : "LAST_KIND");
}

std::string toString(RoundingMode mode) {
  constexpr const char* kNames[] = {"ROUND_NEAREST_TIES_TO_EVEN", "ROUND_TOWARD_POSITIVE",
                                    "ROUND_TOWARD_NEGATIVE", "ROUND_TOWARD_ZERO",
                                    "ROUND_NEAREST_TIES_TO_AWAY"};
  const auto number = static_cast<std::size_t>(mode);
  if (number >= std::size(kNames)) internal::reject("no rounding mode has number {}", number);
  return kNames[number];
}

std::string Op::toString() const {
  if (!isIndexed()) return tollens::toString(kind_);
  std::string text = "(_ " + std::string(internal::operatorOf(kind_).symbol);
  for (const std::uint32_t index : indices_) text += " " + std::to_string(index);
  return text + ")";
}

std::string toString(ProofRule rule) {
  return std::string(rule < ProofRule::LAST_RULE ? internal::nameOf(rule) : "LAST_RULE");
}

std::string toString(UnknownExplanation explanation) {
  switch (explanation) {
    case UnknownExplanation::INCOMPLETE: return "incomplete";
    case UnknownExplanation::TIMEOUT: return "timeout";
    case UnknownExplanation::RESOURCEOUT: return "resourceout";
    case UnknownExplanation::MEMOUT: return "memout";
    case UnknownExplanation::INTERRUPTED: return "interrupted";
    case UnknownExplanation::INTERNAL_ERROR: return "internal-error";
    default: return "unknown";
  }
}

std::string Result::toString() const {
  constexpr const char* kNames[] = {"sat", "unsat", "unknown", "null"};
  return kNames[static_cast<int>(status_)];
}

std::ostream& operator<<(std::ostream& out, Kind kind) { return out << toString(kind); }
std::ostream& operator<<(std::ostream& out, UnknownExplanation explanation) {
  return out << toString(explanation);
}
std::ostream& operator<<(std::ostream& out, const Op& op) { return out << op.toString(); }
std::ostream& operator<<(std::ostream& out, const Result& result) { return out << result.toString(); }

}  // namespace tollens
