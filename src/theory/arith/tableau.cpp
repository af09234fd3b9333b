#include "theory/arith/tableau.hpp"

#include "theory/arith/approximation.hpp"

namespace tollens::internal::arith {
namespace {

/// In time most rows and columns have been long once, and so would keep room for a dense matrix.
template <class Element>
void release(std::vector<Element>& list) {
  constexpr std::size_t kKeptCapacity = 32;
  list.clear();
  if (list.capacity() > kKeptCapacity) list.shrink_to_fit();
}

}  // namespace

template <class Number>
void BasicTableau<Number>::resize(std::size_t variables) {
  rows_.resize(variables);
  columns_.resize(variables);
  isBasic_.resize(variables);
  positions_.resize(variables, kAbsent);
}

template <class Number>
inline void BasicTableau<Number>::append(Var row, Var var, Number coefficient) {
  columns_[var].push_back({row, static_cast<std::uint32_t>(rows_[row].size())});
  rows_[row].push_back({std::move(coefficient), var, static_cast<std::uint32_t>(columns_[var].size() - 1)});
}

template <class Number>
inline void BasicTableau<Number>::unlink(const Entry& entry) {
  std::vector<Occurrence>& column = columns_[entry.var];
  const Occurrence last = column[entry.inColumn] = column.back();
  rows_[last.row][last.inRow].inColumn = entry.inColumn;
  column.pop_back();
}

/// The row's last entry takes its place.
template <class Number>
inline void BasicTableau<Number>::erase(Var row, std::uint32_t position) {
  std::vector<Entry>& entries = rows_[row];
  unlink(entries[position]);
  if (position + 1 != entries.size()) {
    Entry& moved = entries[position] = std::move(entries.back());
    columns_[moved.var][moved.inColumn].inRow = position;
  }
  entries.pop_back();
}

template <class Number>
void BasicTableau<Number>::addRow(Var basic, const std::vector<BasicSummand<Number>>& sum) {
  std::vector<Entry>& entries = rows_[basic];
  const auto slotOf = [&](Var var) -> Number& {
    if (positions_[var] == kAbsent) {
      positions_[var] = entries.size();
      append(basic, var, 0);
    }
    return entries[positions_[var]].coefficient;
  };
  for (const auto& [var, factor] : sum) {
    budget_.charge(2 + 2 * rows_[var].size());
    if (!isBasic(var)) slotOf(var) += factor;
    for (const Entry& entry : rows_[var]) slotOf(entry.var).addProduct(factor, entry.coefficient);
  }
  for (std::size_t i = entries.size(); i-- > 0;) {
    positions_[entries[i].var] = kAbsent;
    if (entries[i].coefficient.isZero()) erase(basic, i);
  }
  isBasic_[basic] = 1;
}

template <class Number>
void BasicTableau<Number>::removeRow(Var basic) {
  budget_.charge(rows_[basic].size());
  for (const Entry& entry : rows_[basic]) unlink(entry);
  release(rows_[basic]);
  isBasic_[basic] = 0;
}

template <class Number>
void BasicTableau<Number>::pivot(Var leaving, std::uint32_t position) {
  const Var entering = rows_[leaving][position].var;
  Number inverse = 1 / rows_[leaving][position].coefficient;
  erase(leaving, position);
  std::vector<Entry>& solved = rows_[entering];
  solved.swap(rows_[leaving]);
  const Number factor = -inverse;
  for (Entry& entry : solved) {
    entry.coefficient *= factor;
    columns_[entry.var][entry.inColumn].row = entering;
  }
  append(entering, leaving, std::move(inverse));
  std::swap(isBasic_[leaving], isBasic_[entering]);

  for (std::uint32_t i = 0; i < solved.size(); ++i) positions_[solved[i].var] = i;
  matched_.assign(solved.size(), 0);
  while (!columns_[entering].empty()) {
    const Occurrence use = columns_[entering].back();
    const Number multiple = std::move(rows_[use.row][use.inRow].coefficient);
    erase(use.row, use.inRow);
    addMultiple(use.row, multiple, entering);
  }
  release(columns_[entering]);
  for (const Entry& entry : solved) positions_[entry.var] = kAbsent;
}

/// `positions_` describes the row of `source`.
template <class Number>
inline void BasicTableau<Number>::addMultiple(Var row, const Number& factor, Var source) {
  const std::vector<Entry>& added = rows_[source];
  std::vector<Entry>& entries = rows_[row];
  budget_.spend(entries.size() / 2 + added.size() * (factor.isSmall() ? 2 : 10 * factor.words()));
  for (std::size_t i = entries.size(); i-- > 0;) {
    const std::uint32_t position = positions_[entries[i].var];
    if (position == kAbsent) continue;
    matched_[position] = 1;
    if (entries[i].coefficient.addProduct(factor, added[position].coefficient).isZero()) erase(row, i);
  }
  for (std::size_t i = 0; i < added.size(); ++i) {
    if (std::exchange(matched_[i], 0) == 0) append(row, added[i].var, factor * added[i].coefficient);
  }
}

template class BasicTableau<Rational>;
template class BasicTableau<Approximation>;

}  // namespace tollens::internal::arith
