// The one place that decides how a problem is attacked.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/options.hpp"
#include "engine/features.hpp"
#include "quantifier/instantiation.hpp"
#include "sat/core.hpp"

namespace tollens::internal {

struct PluginSpec;

/// What is known of a check before it starts. Never the declared logic, a name or the source.
struct Features {
  bool moreChecksLikely = false;         ///< There were checks before, or there are scopes or assumptions.
  bool incrementalLeftFragment = false;  ///< That engine has met something that it was not built for.
  std::uint32_t traits = 0;              ///< Of all formulas.
  std::size_t terms = 0;
  std::uint64_t lastCheck = 0;  ///< Its work, if the incremental engine answered it.
  std::uint32_t jobs = 1;
  const std::vector<PluginSpec>* plugins = nullptr;  ///< Null if there are none.
};

/// How one Engine is built.
struct Configuration {
  bool oneShot = false;  ///< Built for one check, from all assertions at once.
  bool general = false;  ///< Ready for any assertion, instead of specialised to its first batch.
  Instantiation instantiation = Instantiation::None;  ///< With any, it runs no pass.
  bool isSubsolver = false;                           ///< Then it logs no proof.
  std::uint32_t thrift = 0;                           ///< How often its share is halved.
  bool isTranslation = false;                         ///< Then it is not translated again.
  bool boundsLengths = false;                         ///< Then it looks for short texts first.
  bool expandsCollections = false;                    ///< Then a rival looks for small collections.
  const std::vector<PluginSpec>* plugins = nullptr;   ///< With any, it runs no pass.
  /// Its number among the engines that differ in nothing else. Zero searches as a lone engine would.
  std::uint32_t variant = 0;
  std::uint32_t variants = 1;  ///< How many of those run side by side, and divide the rivals among them.
  bool isReserve = false;      ///< Then it waits for the others to give up, or to have a long run.
  /// Then it waits for a long run too, is built anew again and again with another `shuffle`, and ends with
  /// the others.
  bool retries = false;
  std::uint32_t shuffle = 0;  ///< Added to the seed of the canonical order.
  std::uint32_t traits = 0;  ///< Of all assertions, if they come in batches: those after the first need them.
  bool splits = false;       ///< Then its search is on our own core, and has no rival.
};

enum class ArithmeticSolver : std::uint8_t { None, DenseDifference, SparseDifference, Simplex };

/// For eager bit-blasting; None for CDCL(T).
enum class Backend : std::uint8_t { None, Core, Cadical, CryptoMiniSat };
enum class Decisions : std::uint8_t { Activity, Justification, Alternating };

/// How one Engine searches, which is chosen once its first batch is preprocessed.
struct Tactics {
  Backend backend = Backend::None;
  ArithmeticSolver arithmetic = ArithmeticSolver::Simplex;
  std::size_t unknowns = 0;  ///< Of arithmetic.
  bool hasWords = false;
  bool hasStructures = false;
  bool hasStrings = false;
  bool boundsLengths = false;
  bool equatesWords = false;  ///< In the e-graph, even without functions.
  bool localSearch = false;
  bool isNonlinear = false;
  // The rivals that take turns with the search.
  bool constructsModels = false;
  bool walksNumbers = false;
  bool blastsIntegers = false;
  bool blastsWords = false;
  bool guessesFloats = false;
  bool expandsCollections = false;
  bool delegatesRivals = false;  ///< To other engines. Then all but the walks wait until the search gives up.
  std::uint32_t searchThrift = 0;  ///< How often the turn of the search among them is halved.
  Instantiation instantiation = Instantiation::None;
  std::string_view omittedSource;  ///< Of instances, by the name that disables it.
  std::uint32_t depth = 0;         ///< How many subsolvers it is inside.
  Decisions decisions = Decisions::Activity;

  bool asksTheoryForPhase = true;
  bool propagateRows = false;
  bool rationsSimplex = false;  ///< Then it checks partial assignments with only half of the work.
  bool ackermann = true;
  sat::Settings sat;
};

/// The engines of one thread. They take turns, each resuming where it paused, and the share of work doubles
/// with each round.
struct Job {
  std::vector<Configuration> slots;
  std::uint64_t firstShare = 0;
  std::uint64_t workBeforeReserves = 0;
  std::uint64_t workBeforeRetries = 0;
  std::uint64_t firstTry = 0;  ///< The work after which the first is dropped, beside that for building it.
  bool isSpare = false;        ///< Then the check does not wait for it once the others have given up.
};

/// The first job is the calling thread's. Only its first slot may be other than one-shot, and that one serves
/// the later checks too.
using Strategy = std::vector<Job>;

Strategy chooseStrategy(const Features& features, const Options& options);

Tactics chooseTactics(const Configuration& configuration, const FormulaFeatures& features,
                      const Options& options);

/// The techniques of the search that the option `disable` accepts.
std::span<const std::string_view> optionalSearchTechniques();

}  // namespace tollens::internal
