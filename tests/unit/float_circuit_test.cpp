// The circuits of floating point against the evaluator: on all inputs of tiny formats, and on samples of
// others.
#include "bitblast/blaster.hpp"
#include "eval/bitvec.hpp"
#include "float_fixture.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// The encoding of each operand.
using Point = std::vector<BitVector>;

/// Runs the circuit of an operator on 64 points at a time.
class Simulation {
 public:
  Simulation(TermStore& store, Budget& budget, Term term)
      : store_(store), term_(term), blaster_(store, aig_, budget, UINT32_MAX) {
    Term circuit = term;
    if (isFloatArithmetic(store.kind(term))) circuit = store.child(blaster_.floats().define(term), 1);
    const bitblast::Edges bits = blaster_.bitsOf(circuit);
    outputs_.assign(bits.begin(), bits.end());
  }

  void check(Point point) {
    points_.push_back(std::move(point));
    if (points_.size() == 64) finish();
  }

  void finish() {
    const std::vector<std::uint64_t> values = run();
    const Terms operands = store_.operands(term_);
    for (std::size_t lane = 0; lane < points_.size() && !testing::Test::HasFailure(); ++lane) {
      BitVector result(outputs_.size(), 0);
      for (std::size_t i = 0; i < outputs_.size(); ++i)
        result.setBit(i, (at(values.data(), outputs_[i]) >> lane & 1) != 0);
      std::vector<const BitVector*> words(operands.size());
      for (std::size_t i = 0; i < operands.size(); ++i)
        words[i] = &(points_[lane][i] = canonical(store_, store_.sort(operands[i]), points_[lane][i]));
      if (canonical(store_, store_.sort(term_), result) != applyToBits(store_, term_, words))
        report(points_[lane]);
    }
    points_.clear();
  }

 private:
  static std::uint64_t at(const std::uint64_t* values, bitblast::Edge edge) {
    return (edge.code & 1) != 0 ? ~values[edge.code >> 1] : values[edge.code >> 1];
  }

  std::uint64_t lanesOf(bitblast::Aig::Input input) const {
    const Term symbol = store_.kind(input.term) == INTERNAL_BITS ? store_.child(input.term, 0) : input.term;
    const Terms operands = store_.operands(term_);
    const std::size_t position = std::ranges::find(operands, symbol) - operands.begin();
    std::uint64_t lanes = 0;
    for (std::size_t lane = 0; lane < points_.size(); ++lane)
      lanes |= static_cast<std::uint64_t>(points_[lane].at(position).bit(input.bit)) << lane;
    return lanes;
  }

  std::vector<std::uint64_t> run() const {
    std::vector<std::uint64_t> values(aig_.size());
    for (bitblast::NodeId id = 1; id < aig_.size(); ++id) {
      const auto [left, right] = aig_.operands(id);
      values[id] =
          aig_.isGate(id) ? at(values.data(), left) & at(values.data(), right) : lanesOf(aig_.input(id));
    }
    return values;
  }

  void report(const Point& point) {
    std::string values;
    for (std::size_t i = 0; i < point.size(); ++i)
      values += " " + toString(store_, decode(store_, store_.sort(store_.operands(term_)[i]), point[i]));
    ADD_FAILURE() << toString(store_, term_) << " at" << values;
  }

  TermStore& store_;
  Term term_;
  bitblast::Aig aig_{true};
  bitblast::Blaster blaster_;
  std::vector<bitblast::Edge> outputs_;
  std::vector<Point> points_;
};

class FloatCircuitTest : public WithFloats {
 protected:
  /// Those that remain in a normal form.
  std::vector<Term> operations() {
    std::vector<Term> terms{equal(x, y), equal(mode, constant(store.sort(mode), "n"))};
    for (const Term term : applications(mode, x, y, z)) {
      const Kind kind = store.kind(term);
      if ((isFloatArithmetic(kind) || isFloatPredicate(kind)) && kind != FLOATINGPOINT_SUB &&
          kind != FLOATINGPOINT_GT && kind != FLOATINGPOINT_GEQ)
        terms.push_back(term);
    }
    for (const Format target : {Format{2, 2}, {2, 6}, {5, 2}, {3, 4}, {8, 24}, {11, 53}})
      terms.push_back(store.make(FLOATINGPOINT_TO_FP_FROM_FP, {indicesOf(target), mode, x}));
    for (const std::uint32_t width : {1, 2, 3, 5, 9, 64}) {
      const Term word = constant(makeBitVectorSort(store, width), "w");
      terms.push_back(store.make(INTERNAL_SATURATE, {store.makeIndex(width), mode, x}));
      for (const Kind kind : {FLOATINGPOINT_TO_FP_FROM_SBV, FLOATINGPOINT_TO_FP_FROM_UBV})
        terms.push_back(store.make(kind, {indicesOf(format), mode, word}));
    }
    return terms;
  }

  std::uint32_t widthOf(Term term) const { return widthOfEncoding(store, store.sort(term)); }

  Point pointNumbered(Term term, std::uint64_t number) const {
    Point point;
    for (const Term operand : store.operands(term)) {
      point.emplace_back(widthOf(operand), number);
      number >>= widthOf(operand);
    }
    return point;
  }

  Point randomPoint(Term term) {
    Point point;
    Float last = Float::one(format);
    for (const Term operand : store.operands(term)) {
      if (store.isFloat(operand))
        last = random.below(4) == 0 ? boundaries[random.below(boundaries.size())] : randomFloat(random, last);
      const std::uint32_t width = widthOf(operand);
      point.push_back(store.isFloat(operand)
                          ? last.bits()
                          : randomWord(random, width) >> (width > 3 ? random.below(width) : 0));
    }
    return point;
  }

  std::vector<Float> boundaries = boundaryFloats(format);
};

/// Up to five bits, that is all inputs of each operator; and up to seven, of all but `fp.fma`.
TEST_P(FloatCircuitTest, ComputesItsOperator) {
  for (const Term term : operations()) {
    Simulation simulation(store, environment.budget, term);
    std::uint32_t inputs = 0;
    for (const Term operand : store.operands(term)) inputs += widthOf(operand);
    const bool isExhaustive = inputs <= 18;
    for (std::uint64_t i = 0; i < (isExhaustive ? 1U << inputs : 2048) && !HasFailure(); ++i)
      simulation.check(isExhaustive ? pointNumbered(term, i) : randomPoint(term));
    simulation.finish();
  }
}

INSTANTIATE_TEST_SUITE_P(Formats, FloatCircuitTest,
                         testing::Values(Format{2, 2}, Format{2, 3}, Format{3, 2}, Format{3, 3}, Format{2, 4},
                                         Format{4, 3}, Format{2, 9}, Format{3, 16}, Format{12, 2},
                                         Format{5, 11}, Format{8, 24}, Format{11, 53}));

}  // namespace
}  // namespace tollens::internal
