// CaDiCaL, from version 1.5 on.
#include <cadical.hpp>
#include <cstdio>
#include <cstdlib>
#include <optional>

#include "proof/proof_log.hpp"
#include "sat/drat.hpp"
#include "sat/external_backend.hpp"

namespace tollens::internal::sat {
namespace {

constexpr int kSatisfiable = 10;
constexpr int kUnsatisfiable = 20;
/// It has no count of work, but asks at fixed points whether to stop.
constexpr std::uint64_t kTicksPerPoll = 4000;

class MemoryFile {
 public:
  MemoryFile() : file_(open_memstream(&bytes_, &size_)) {
    if (file_ == nullptr) throw std::bad_alloc();
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() {
    std::fclose(file_);
    std::free(bytes_);
  }

  std::FILE* file() const { return file_; }
  std::string_view contents() {
    if (std::fflush(file_) != 0 || std::ferror(file_) != 0) throw std::bad_alloc();
    return {bytes_, size_};
  }

 private:
  char* bytes_ = nullptr;
  std::size_t size_ = 0;
  std::FILE* file_;
};

class CadicalBackend final : public ExternalBackend, private CaDiCaL::Terminator {
 public:
  CadicalBackend(Environment& environment, const Settings& settings, ProofLog* log)
      : ExternalBackend(environment), log_(log) {
    if (settings.followsBest) solver_.configure("sat");
    if (settings.flipsPhase) solver_.set("phase", 0);
    solver_.set("quiet", 1);
    solver_.set("factor", 0);  // Its variables would collide with ours.
    solver_.set("seed", static_cast<int>((environment.options.randomSeed + settings.seed) % 2'000'000'000));
    solver_.connect_terminator(this);
    if (log != nullptr) solver_.trace_proof(trace_.emplace().file(), "trace");
  }

  void addClause(Lits literals, Inference origin) override {
    if (log_ != nullptr) log_->append(origin, literals);
    ExternalBackend::addClause(literals, origin);
  }

  void completeLog() override {
    std::vector<Lit> conclusion;
    for (const Lit failed : failedAssumptions()) conclusion.push_back(~failed);
    appendDratProof(*log_, trace_.value().contents(), conclusion, budget_);
  }

 private:
  static int numberOf(Lit lit) { return (lit.negated() ? -1 : 1) * static_cast<int>(lit.var() + 1); }

  void add(Lits clause) override {
    for (const Lit lit : clause) solver_.add(numberOf(lit));
    solver_.add(0);
  }

  Status search(Lits assumptions) override {
    for (const Lit lit : assumptions) solver_.assume(numberOf(lit));
    const int status = solver_.solve();
    return status == kSatisfiable ? Status::Sat : status == kUnsatisfiable ? Status::Unsat : Status::Paused;
  }

  bool holds(Lit lit) const override {
    const int number = numberOf(Lit::of(lit.var()));
    return (number <= solver_.vars() && solver_.val(number) > 0) != lit.negated();
  }

  bool hasFailed(Lit assumption) override { return solver_.failed(numberOf(assumption)); }
  bool terminate() override { return mustPause(kTicksPerPoll); }

  ProofLog* log_;
  std::optional<MemoryFile> trace_;  ///< It must outlive the solver.
  mutable CaDiCaL::Solver solver_;
};

}  // namespace

std::unique_ptr<Backend> makeCadicalBackend(Environment& environment, const Settings& settings,
                                            ProofLog* log) {
  return std::make_unique<CadicalBackend>(environment, settings, log);
}

}  // namespace tollens::internal::sat
