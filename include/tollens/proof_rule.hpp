// The rules of proofs, and what the kernel says of a proof or a model.
#pragma once

#include <cstdint>
#include <string>

namespace tollens {

/// docs/proofs.md states each of them.
enum class ProofRule : std::uint8_t {
  ASSUME,
  EXPAND,
  RESOLUTION,
  GATE,
  JUNCTION,
  PERMUTATION,
  CONGRUENCE,
  TRANSITIVITY,
  DISTINCT,
  EVALUATE,
  REWRITE,
  DEFINITION,
  POLYNOMIAL,
  FARKAS,
  ANTISYMMETRY,
  LEMMA,
  WIRING,
  ACYCLIC,
  COINDUCTION,
  INSTANTIATE,
  SIGN,
  AXIOM,
  HOLE,  ///< Not checked.
  LAST_RULE
};

struct CheckReport {
  enum class Status : std::uint8_t {
    VALID,
    INCOMPLETE,  ///< Nothing is wrong with it, but something is missing.
    INVALID
  };
  Status status = Status::VALID;
  std::string reason;  ///< Unless it is valid. Of a proof, it names the step and the rule.
  std::uint64_t holes = 0;
};

}  // namespace tollens
