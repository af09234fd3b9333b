#include "quantifier/ground_model.hpp"

#include <algorithm>

#include "eval/operations.hpp"
#include "quantifier/quantifier.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

std::uint64_t listKey(std::uint64_t op, std::uint32_t column, Term name) {
  return mix(op, packPair(column, name.id));
}

}  // namespace

void GroundModel::update(Terms terms) {
  ++round_;
  earlierRows_.clear();
  for (const Row& old : rows_) earlierRows_.emplace(old.key, old.since);
  for (auto& [op, table] : tables_) table.rows.clear();
  for (auto& [sort, members] : bySort_) members.clear();
  budget_.spend(20 * terms.size() + tables_.size());
  values_.clear();
  names_.clear();
  rows_.clear();
  cells_.clear();
  rowByKey_.clear();
  resultBySignature_.clear();
  for (const Term truth : {kFalse, kTrue}) names_.set(truth, truth);
  bySort_[kBooleanSort] = {kFalse, kTrue};
  for (const Term term : terms) {
    const Term value = valueOf(term);
    if (!value) continue;
    values_.set(term, value);
    if (names_.contains(value)) continue;
    names_.set(value, term);
    bySort_[store_.sort(term)].push_back(term);
  }
  for (const Term term : terms) {
    if (isFunctionLike(store_.kind(term)) && values_.contains(term)) addRow(term);
  }
  indexColumns();
}

std::uint64_t GroundModel::signatureOf(Term application, Terms values) const {
  std::uint64_t signature = operatorOf(application);
  for (const Term value : values) signature = mix(signature, value.id);
  return signature;
}

void GroundModel::addRow(Term application) {
  buffer_.clear();
  for (const Term argument : store_.operands(application)) buffer_.push_back(valueOf(argument));
  budget_.spend(30 * (1 + buffer_.size()));
  if (!resultBySignature_.emplace(signatureOf(application, buffer_), values_[application]).second) return;
  Row row{application, static_cast<std::uint32_t>(cells_.size()), round_, mix(0, application.id)};
  cells_.push_back(names_[values_[application]]);
  for (const Term value : buffer_) cells_.push_back(names_[value]);
  for (const Term name : Terms(cells_).subspan(row.firstCell)) row.key = mix(row.key, name.id);
  if (const auto earlier = earlierRows_.find(row.key); earlier != earlierRows_.end())
    row.since = earlier->second;
  Table& table = tables_[operatorOf(application)];
  table.rows.push_back(rows_.size());
  table.newest = std::max(table.newest, row.since);
  rowByKey_.emplace(row.key, rows_.size());
  rows_.push_back(row);
}

/// A counting sort.
void GroundModel::indexColumns() {
  const auto forEachCell = [&](const auto& action) {
    for (std::uint32_t number = 0; number < rows_.size(); ++number) {
      const Row& row = rows_[number];
      const std::uint64_t op = operatorOf(row.application);
      for (std::uint32_t column = 0; column <= store_.operands(row.application).size(); ++column)
        action(lists_[listKey(op, column, cell(row, column))], number);
    }
  };
  lists_.clear();
  forEachCell([](auto& list, std::uint32_t /*row*/) { ++list.second; });
  std::uint32_t start = 0;
  for (auto& [key, list] : lists_) list.first = std::exchange(start, start + list.second);
  listed_.resize(start);
  forEachCell([&](auto& list, std::uint32_t row) { listed_[list.first++] = row; });
}

const GroundModel::Table& GroundModel::table(std::uint64_t op) const {
  static const Table kEmpty;
  const auto found = tables_.find(op);
  return found != tables_.end() ? found->second : kEmpty;
}

GroundModel::Rows GroundModel::rowsWith(std::uint64_t op, std::uint32_t column, Term name) const {
  const auto found = lists_.find(listKey(op, column, name));
  if (found == lists_.end()) return {};
  return Rows(listed_).first(found->second.first).last(found->second.second);
}

const GroundModel::Row* GroundModel::findRow(std::uint64_t key) const {
  const auto found = rowByKey_.find(key);
  return found != rowByKey_.end() ? &rows_[found->second] : nullptr;
}

Terms GroundModel::termsOf(Sort sort) {
  std::vector<Term>& terms = bySort_[sort];
  if (terms.empty()) terms.push_back(anyTermOf(store_, sort));
  return terms;
}

GroundModel::Program::Program(const TermStore& store, Term root, Terms variables)
    : steps(variables.begin(), variables.end()) {
  boost::unordered_flat_map<Term, std::uint32_t> numbers;
  for (const Term variable : variables) numbers.emplace(variable, numbers.size());
  const auto enter = [&](Term term) {
    const bool isHead = store.isFunction(term) && term != root && !store.has(root, kHasFunctionAsValue);
    if (numbers.contains(term) || !store.sort(term) || isHead) return Descent::Skip;
    return isBinder(store.kind(term)) ? Descent::LeaveAtOnce : Descent::Children;
  };
  traverse(store, root, enter, [&](Term term) {
    for (const Term operand : isBinder(store.kind(term)) ? Terms{} : store.operands(term))
      operands.push_back(numbers.at(operand));
    numbers.emplace(term, steps.size());
    steps.push_back(term);
  });
  result = numbers.at(root);
}

Term GroundModel::evaluate(const Program& program, Terms terms) {
  budget_.spend(4 * program.steps.size() + program.operands.size());
  results_.clear();
  for (const Term term : terms) results_.push_back(term ? computedValueOf(term) : term);
  auto operand = program.operands.begin();
  for (const Term step : Terms(program.steps).subspan(terms.size())) {
    buffer_.clear();
    const std::size_t arity = isBinder(store_.kind(step)) ? 0 : store_.operands(step).size();
    while (buffer_.size() < arity) buffer_.push_back(results_[*operand++]);
    results_.push_back(arity > 0 || store_.isValue(step) ? apply(step)
                       : isBinder(store_.kind(step))     ? Term{}
                                                         : valueOf(step));
  }
  return results_[program.result];
}

/// A matcher makes a difference of terms that have values.
Term GroundModel::computedValueOf(Term term) {
  const Term value = valueOf(term);
  if (value || (store_.kind(term) != Kind::SUB && store_.kind(term) != Kind::BITVECTOR_SUB)) return value;
  buffer_.clear();
  for (const Term operand : store_.children(term)) buffer_.push_back(valueOf(operand));
  return apply(term);
}

/// On the values in `buffer_`, some of which may be unknown.
Term GroundModel::apply(Term term) {
  const Kind kind = store_.kind(term);
  if (store_.isValue(term) || store_.isClosedRegex(term)) return term;
  if (store_.isRegex(term)) return {};
  const Term absorbing = booleanValue(kind == Kind::OR);
  if (isJunction(kind) && std::ranges::count(buffer_, absorbing) > 0) return absorbing;
  if (kind == Kind::ITE && buffer_[0]) return buffer_[buffer_[0] == kTrue ? 1 : 2];
  if (std::ranges::count(buffer_, Term{}) > 0) return {};
  if (isFunctionLike(kind)) {
    const auto found = resultBySignature_.find(signatureOf(term, buffer_));
    if (found != resultBySignature_.end() && store_.sort(found->second) == store_.sort(term))
      return found->second;
    if (kind != Kind::APPLY_CONSTRUCTOR && kind != Kind::APPLY_SELECTOR && !isStringOperator(kind)) return {};
  }
  if (needsReals(store_, kind, buffer_)) return {};
  if (hasHead(kind)) buffer_.insert(buffer_.begin(), store_.child(term, 0));
  const Term result = applyOperator(store_, kind, buffer_, budget_);
  return store_.isValue(result) ? result : Term{};
}

}  // namespace tollens::internal
