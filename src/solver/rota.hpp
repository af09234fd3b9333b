// The engines of one job, which take turns in one thread.
#pragma once

#include <functional>

#include "engine/strategy.hpp"
#include "solver/assertion_stack.hpp"

namespace tollens::internal {

/// What one check is about. None of it changes until the check ends.
struct Query {
  static constexpr std::uint64_t kLevelOfAssumptions = UINT64_MAX;

  /// The assertions from that position on, and the assumptions as tracked ones, as the engine wants them.
  std::vector<Assertion> arrangedFor(Engine& engine, std::size_t first) const;

  TermStore& store;
  const AssertionStack& stack;
  std::span<const Hypothesis> hypotheses;
  bool tracksAssertions;
};

class Rota {
 public:
  /// Gives the engine of a slot that is not one-shot, in step with the stack.
  using CatchUp = std::function<Engine&(const Configuration&)>;

  /// The exchange may be null.
  Rota(Environment& environment, Job job, Exchange* exchange)
      : environment_(environment), job_(std::move(job)), exchange_(exchange), slots_(job_.slots.size()) {}

  /// Only once. Sat also when the last engine gives up. OutsideFragment can come only from the engine of
  /// `catchUp`.
  Answer run(const Query& query, std::uint64_t workLimit, const CatchUp& catchUp = {});

  /// Whether the answer was Sat for want of an engine that could go on.
  bool gaveUp() const { return gaveUp_; }
  /// After Sat or Unsat.
  Engine& answerer() const { return *answerer_; }
  /// The engine that decided, or else the first, if that was built. Even after an exception.
  Engine* reporter() const { return reporter_; }
  /// Of its one-shot engines.
  void report(Report& report);

 private:
  struct Slot {
    std::unique_ptr<Engine> oneShot;
    bool waits = true;
    bool gaveUp = false;

    bool takesPart() const { return !waits && !gaveUp; }
  };

  Answer takeTurn(std::size_t slot, const Query& query, std::uint64_t share, std::uint64_t workLimit,
                  const CatchUp& catchUp);
  Engine& oneShotOf(std::size_t slot, const Query& query);
  Answer retry(std::size_t slot, const Query& query, std::uint64_t workLimit);
  bool owesRetries() const;
  bool allGaveUp() const;
  /// Of an engine that has answered Sat.
  bool givesUp(const Query& query) const;
  // In work.
  std::uint64_t admissionOf(std::size_t slot) const;
  std::uint64_t nextAdmissionAt() const;
  bool admitLateSlots();

  Environment& environment_;
  Job job_;
  Exchange* exchange_;
  std::vector<Slot> slots_;
  std::uint64_t start_ = 0;
  std::uint64_t workOfRetries_ = 0;
  bool gaveUp_ = false;
  Engine* answerer_ = nullptr;
  Engine* reporter_ = nullptr;
};

}  // namespace tollens::internal
