// A sparse matrix in which each row gives one basic variable as a sum of multiples of non-basic ones.
#pragma once

#include <span>
#include <vector>

#include "base/budget.hpp"
#include "base/rational.hpp"

namespace tollens::internal::arith {

using Var = std::uint32_t;

template <class Number>
struct BasicSummand {
  Var var;
  Number coefficient;
};

using Summand = BasicSummand<Rational>;
using Sum = std::vector<Summand>;

/// The place of an entry in a column.
struct Occurrence {
  Var row;
  std::uint32_t inRow;
};

/// A row goes by the number of its basic variable. Row and column entries point at each other, so either
/// is removed in constant time, and neither list has an order.
template <class Number>
class BasicTableau {
 public:
  struct Entry {
    Number coefficient;
    Var var;
    std::uint32_t inColumn;
  };

  explicit BasicTableau(Budget& budget) : budget_(budget) {}

  /// Variables that go must be in no row.
  void resize(std::size_t variables);

  bool isBasic(Var var) const { return isBasic_[var] != 0; }
  std::span<const Entry> row(Var basic) const { return rows_[basic]; }
  std::span<const Occurrence> column(Var var) const { return columns_[var]; }
  const Number& coefficient(Occurrence occurrence) const {
    return rows_[occurrence.row][occurrence.inRow].coefficient;
  }

  /// For a variable that is in no row. Those in `sum` may be basic.
  void addRow(Var basic, const std::vector<BasicSummand<Number>>& sum);
  void removeRow(Var basic);
  /// Exchanges the roles of a basic variable and of the one at `position` in its row.
  void pivot(Var leaving, std::uint32_t position);

 private:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  void append(Var row, Var var, Number coefficient);
  void erase(Var row, std::uint32_t position);
  void unlink(const Entry& entry);
  void addMultiple(Var row, const Number& factor, Var source);

  Budget& budget_;
  std::vector<std::vector<Entry>> rows_;
  std::vector<std::vector<Occurrence>> columns_;
  std::vector<std::uint8_t> isBasic_;
  std::vector<std::uint32_t> positions_;  ///< By variable: its place in the row at hand.
  std::vector<std::uint8_t> matched_;     ///< By place in the pivot row.
};

using Tableau = BasicTableau<Rational>;

}  // namespace tollens::internal::arith
