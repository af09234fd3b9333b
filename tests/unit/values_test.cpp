// Equal arrays and bisimilar trees must be the same term, and the listed values of a sort must differ.
#include <numeric>
#include <set>

#include "eval/codata.hpp"
#include "eval/domains.hpp"
#include "random_terms.hpp"

namespace tollens::internal {
namespace {

class ValuesTest : public WithRandomTerms {
 protected:
  bool areBisimilar(const Equations& equations, std::uint32_t left, std::uint32_t right) {
    std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
    for (std::vector open{std::pair(left, right)}; !open.empty();) {
      const auto [first, second] = open.back();
      open.pop_back();
      if (equations[first][0] != equations[second][0]) return false;
      if (!seen.emplace(first, second).second) continue;
      for (std::size_t field = 1; field < equations[first].size(); ++field)
        open.emplace_back(store.payload(equations[first][field]), store.payload(equations[second][field]));
    }
    return true;
  }

  Sort arrayOf(Sort indices, Sort elements) {
    return store.make(Kind::INTERNAL_ARRAY_SORT, {indices, elements});
  }
};

TEST_F(ValuesTest, SolutionsAreTheSameTermExactlyIfTheyAreBisimilar) {
  const Sort tree = declare(true, {{kSelf}, {kSelf, kSelf}, {}});
  for (int round = 0; round < 400; ++round) {
    Equations equations(2 + random.below(7));
    for (Equation& equation : equations) {
      const std::uint32_t constructor = round % 2 == 0 ? pick(0, 0, 0, 1, 1, 2) : pick(0, 1, 1, 1, 1, 1);
      equation = {constructorOf(store, tree, constructor)};
      while (equation.size() <= (constructor + 1) % 3)
        equation.push_back(store.makeIndex(random.below(equations.size())));
    }
    const std::vector<Term> values = solveEquations(store, equations, environment.budget);
    Domains domains(store);
    for (std::uint32_t left = 0; left < values.size(); ++left) {
      for (std::uint32_t right = 0; right < left; ++right)
        ASSERT_EQ(values[left] == values[right], areBisimilar(equations, left, right));
      ASSERT_EQ(foldValue(store, store.children(unfoldValue(store, values[left]))), values[left]);
      ASSERT_EQ(domains.unspell(domains.spell(values[left])), values[left]);
    }
  }
}

TEST_F(ValuesTest, ArraysAreTheSameTermExactlyIfTheyAgreeEverywhere) {
  Domains domains(store);
  std::map<std::vector<Term>, Term> byContents;
  std::vector<Term> contents(8, kFalse);
  Term value = domains.constantArray(arrayOf(w, kBooleanSort), kFalse);
  for (int step = 0; step < 3000; ++step) {
    const std::uint32_t index = random.below(8);
    value = domains.withElement(value, store.makeWord({3, index}), contents[index] = pick(kTrue, kFalse));
    for (std::uint32_t k = 0; k < 8; ++k)
      ASSERT_EQ(domains.elementAt(value, store.makeWord({3, k})), contents[k]);
    ASSERT_EQ(byContents.emplace(contents, value).first->second, value);
  }
}

TEST_F(ValuesTest, ADefaultDoesNotDependOnEarlierQuestions) {
  for (const Sort part : {list, stream, declare(false, {{declare(false, {{list}})}})}) {
    const Sort whole = declare(false, {{part}, {}});
    Domains asked(store);
    asked.defaultValue(part);
    EXPECT_EQ(asked.defaultValue(whole), Domains(store).defaultValue(whole));
  }
}

TEST_F(ValuesTest, EachSortHasItsSizeAndListsDifferentValues) {
  const Sort unit = declare(true, {{kSelf}});
  const Sort option = declare(false, {{}, {kBooleanSort, unit}});
  const std::pair<Sort, Domains::Count> cases[] = {
      {unit, 1},
      {option, 3},
      {arrayOf(option, kBooleanSort), 8},
      {arrayOf(kIntegerSort, unit), 1},
      {declare(true, {{unit}, {option}}), 4},
      {list, Domains::kInfinite},
      {arrayOf(list, kBooleanSort), Domains::kInfinite},
      {stream, Domains::kInfinite},
      {declare(true, {{kSelf, u}}), Domains::kInfinite},
      {declare(true, {{kSelf}, {kSelf}}), Domains::kInfinite},
      {declare(true, {{kSelf, declare(true, {{unit, option}})}}), Domains::kInfinite},
      {declare(false, {{stream}}), Domains::kInfinite},
  };
  Domains domains(store);
  for (const auto& [sort, size] : cases) {
    ASSERT_EQ(domains.size(sort), size);
    std::set<Term> values;
    for (Domains::Count position = 0; position < std::min<Domains::Count>(size, 20); ++position)
      EXPECT_TRUE(values.insert(domains.valueAt(sort, position)).second)
          << text(domains.spell(domains.valueAt(sort, position)));
  }
  EXPECT_EQ(domains.leastSize(declare(true, {{kSelf, u}})), 1);
}

}  // namespace
}  // namespace tollens::internal
