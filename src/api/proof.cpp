// Proofs, and the checks of saved proofs and models.
#include "api/call_log.hpp"
#include "certify/certificate.hpp"
#include "foreign/foreign.hpp"
#include "solver/solver.hpp"

namespace tollens {

using internal::Access;
using internal::Manager;

/// The manager outlives the certificate, whose terms it holds.
struct Proof::Shared {
  TermManager manager;
  std::shared_ptr<const internal::certify::Certificate> certificate;
};

const Proof::Shared& Proof::shared() const {
  if (isNull()) internal::reject("a null proof was used");
  return *shared_;
}

ProofRule Proof::getRule() const { return shared().certificate->proof()[step_].rule; }

std::string Proof::getName() const { return std::string(shared().certificate->proof()[step_].name); }

std::vector<Term> Proof::getClause() const {
  Manager& manager = Access::managerOf(shared().manager);
  std::vector<Term> literals;
  for (const internal::Literal literal : shared().certificate->proof()[step_].clause) {
    literals.push_back(Access::wrap<Term>(
        manager, literal.negated() ? manager.store.negate(literal.atom()) : literal.atom()));
  }
  return literals;
}

Term Proof::getResult() const {
  const std::vector<Term> literals = getClause();
  TermManager manager = shared().manager;
  return literals.empty()       ? manager.mkFalse()
         : literals.size() == 1 ? literals[0]
                                : manager.mkTerm(Kind::OR, literals);
}

std::vector<Proof> Proof::getChildren() const {
  const internal::StepIds premises = shared().certificate->proof()[step_].premises;
  std::vector<Proof> children(premises.size(), *this);
  for (std::size_t i = 0; i < premises.size(); ++i) children[i].step_ = premises[i];
  return children;
}

std::vector<Term> Proof::getArguments() const {
  return Access::wrapAll<Term>(Access::managerOf(shared().manager),
                               shared().certificate->proof()[step_].arguments);
}

std::vector<Proof> Solver::getProof() {
  Proof proof;
  proof.shared_ = std::make_shared<const Proof::Shared>(Proof::Shared{manager_, idle().certificate()});
  proof.step_ = proof.shared_->certificate->proof().size() - 1;
  if (log_) log_->write("get-proof");
  return {proof};
}

std::string Solver::proofToString(const Proof& proof) const {
  const auto& [manager, certificate] = proof.shared();
  internal::TermStore& store = Access::managerOf(manager).store;
  const std::string& name = solver_->options().proofFormat;
  if (name == "tollens")
    return internal::certify::writeProof(store, certificate->problem(), certificate->proof(), proof.step_);
  if (proof.step_ + 1 != certificate->proof().size())
    internal::reject("only a whole proof can be written as {}", name);
  using internal::foreign::Format;
  const Format format = name == "alethe" ? Format::Alethe : name == "lfsc" ? Format::Lfsc : Format::Lean;
  internal::foreign::Written written;
  internal::Environment& environment = idle().environment();
  const auto write = [&] {
    written =
        internal::foreign::write(format, store, environment, certificate->problem(), certificate->proof());
  };
  solver_->finishOrReject("the writing of the proof", solver_->options().rlimit, write);
  environment.statistics[internal::Counter::ProofWrittenHoles] = written.holes;
  return std::move(written.text);
}

CheckReport Solver::checkProof(std::string_view text, const std::vector<Term>& assumptions) {
  return idle().checkProof(text, Access::unwrapAll(Access::managerOf(manager_), assumptions));
}

CheckReport Solver::checkModel(const std::vector<Term>& definitions, const std::vector<Term>& assumptions) {
  const Manager& manager = Access::managerOf(manager_);
  CheckReport report =
      idle().checkModel(Access::unwrapAll(manager, definitions), Access::unwrapAll(manager, assumptions));
  if (report.status != CheckReport::Status::VALID || theories_.empty()) return report;
  return {CheckReport::Status::INCOMPLETE,
          "the assertions hold, but no model can be checked against a plug-in"};
}

}  // namespace tollens
