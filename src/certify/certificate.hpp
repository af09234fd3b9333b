// A proof in the user's own terms.
#pragma once

#include <string>

#include "base/environment.hpp"
#include "proof/proof.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

struct Refutation;

namespace certify {

/// Lives in the user's store, and keeps its terms from being swept.
class Certificate {
 public:
  /// `problem` has every formula that the engine was given to assert or assume.
  Certificate(TermStore& store, Terms problem, const Refutation& refutation, Environment& environment);

  Terms problem() const { return problem_.terms(); }
  /// Its last step needs all the others.
  const Proof& proof() const { return proof_; }

 private:
  PinnedTerms problem_;
  PinnedTerms terms_;
  Proof proof_;
};

/// The steps up to `last`, in the format that docs/proofs.md describes.
std::string writeProof(const TermStore& store, Terms problem, const Proof& proof, StepId last);

}  // namespace certify
}  // namespace tollens::internal
