#include "sat/backend.hpp"

namespace tollens::internal::sat {
namespace {

class CoreBackend final : public Backend {
 public:
  CoreBackend(Environment& environment, const Settings& settings, ProofLog* log)
      : core_(noTheories_, environment, settings, log) {}

  Var addVariable(bool /*isRead*/) override { return core_.addVariable(); }
  void addClause(Lits literals, Inference origin) override { core_.addClause(literals, origin); }
  bool isTrue(Lit lit) const override { return core_.modelValue(lit); }
  void pushScope() override { core_.pushScope(); }
  void popScope() override { core_.popScope(); }
  Status solve(Lits assumptions, std::uint64_t workLimit) override {
    return core_.solve(assumptions, workLimit);
  }
  Lits failedAssumptions() const override { return core_.failedAssumptions(); }
  Core* core() override { return &core_; }

 private:
  Propagator noTheories_;
  Core core_;
};

}  // namespace

std::unique_ptr<Backend> makeCoreBackend(Environment& environment, const Settings& settings, ProofLog* log) {
  return std::make_unique<CoreBackend>(environment, settings, log);
}

}  // namespace tollens::internal::sat
