#include "quantifier/matcher.hpp"

#include <algorithm>
#include <utility>

namespace tollens::internal {

Matcher::Matcher(TermStore& store, Budget& budget, GroundModel& ground, Terms variables,
                 const Trigger& trigger, std::span<const std::pair<Term, Term>> equations)
    : store_(store),
      budget_(budget),
      ground_(ground),
      trigger_(trigger),
      variables_(variables.begin(), variables.end()) {
  for (const Term variable : variables) variableSlots_.push_back(slotOf(variable));
  for (const Term pattern : trigger) slotOf(pattern);
  for (const auto& [left, right] : equations) {
    const Slot first = slotOf(left);
    identify(first, slotOf(right));
  }
  bindings_.resize(slots_.size());
}

/// It recurses on a pattern, whose size is bounded.
Matcher::Slot Matcher::slotOf(Term pattern) {
  budget_.spend(10 + slots_.size());
  const auto known = std::ranges::find(slots_, pattern, &std::pair<Term, Slot>::first);
  if (known != slots_.end()) return known->second;
  const auto slot = static_cast<Slot>(slots_.size());
  slots_.emplace_back(pattern, slot);
  if (!store_.has(pattern, kHasFreeVariable)) {
    constants_.push_back({pattern, slot, {store_, pattern, {}}});
  } else if (isFunctionLike(store_.kind(pattern))) {
    Atom atom{ground_.operatorOf(pattern), {slot}};
    for (const Term argument : store_.operands(pattern)) atom.columns.push_back(slotOf(argument));
    atoms_.push_back(std::move(atom));
  } else if (store_.kind(pattern) != Kind::VARIABLE) {
    computed_.push_back({pattern, slot, {store_, pattern, variables_}});
  }
  return slot;
}

void Matcher::identify(Slot a, Slot b) {
  const auto replace = [&](Slot& slot) { slot = slot == b ? a : slot; };
  std::ranges::for_each(slots_, replace, &std::pair<Term, Slot>::second);
  std::ranges::for_each(variableSlots_, replace);
  std::ranges::for_each(constants_, replace, &Computed::slot);
  std::ranges::for_each(computed_, replace, &Computed::slot);
  for (Atom& atom : atoms_) std::ranges::for_each(atom.columns, replace);
}

void Matcher::reset() {
  matchedIn_ = 0;
  kept_.clear();
}

bool Matcher::run(const Handler& handler, std::uint64_t steps) {
  budget_.spend(8);
  if (std::ranges::any_of(atoms_, [&](const Atom& atom) { return ground_.table(atom.op).rows.empty(); }))
    return true;
  handler_ = &handler;
  stepsLeft_ = steps;
  oldAtoms_ = 0;
  bool isComplete = true;
  if (bindConstants()) {
    isComplete = matchedIn_ == 0 ? join() : offerKept();
    for (std::size_t i = 0; i < atoms_.size() && isComplete && matchedIn_ != 0; ++i) isComplete = joinFrom(i);
    matchedIn_ = ground_.round();
  }
  unbind(0);
  if (!isComplete) reset();
  return isComplete;
}

bool Matcher::bindConstants() {
  return std::ranges::all_of(constants_, [&](Computed& constant) {
    const Term value = ground_.valueOf(constant.pattern);
    const Term name = ground_.termWith(value ? value : ground_.evaluate(constant.program, {}));
    if (std::exchange(constant.name, name) != name) reset();
    Binding& binding = bindings_[constant.slot];
    if (!name || binding.name) return name && binding.name == name;
    binding = {name, name};
    trail_.push_back(constant.slot);
    return true;
  });
}

/// The caller unbinds, also if it fails.
bool Matcher::bind(Atom& atom, const Row& row) {
  budget_.spend(2 + atom.columns.size());
  for (std::uint32_t column = 0; column < atom.columns.size(); ++column) {
    Binding& binding = bindings_[atom.columns[column]];
    const Term name = ground_.cell(row, column);
    if (binding.name && binding.name != name) return false;
    if (binding.name) continue;
    const Term term = column == 0 ? row.application : store_.operands(row.application)[column - 1];
    binding = {name, store_.isBoolean(term) ? name : term};
    trail_.push_back(atom.columns[column]);
  }
  atom.row = &row;
  return true;
}

void Matcher::unbind(std::size_t height) {
  for (; trail_.size() > height; trail_.pop_back()) bindings_[trail_.back()] = {};
}

bool Matcher::offerKept() {
  const std::vector<std::uint64_t> keys = std::exchange(kept_, {});
  const std::size_t height = trail_.size();
  bool goesOn = true;
  for (std::size_t first = 0; first < keys.size() && goesOn; first += atoms_.size()) {
    bool stands = true;
    for (std::size_t i = 0; i < atoms_.size() && stands; ++i) {
      const Row* const row = ground_.findRow(keys[first + i]);
      stands = row != nullptr && row->since <= matchedIn_ && bind(atoms_[i], *row);
    }
    goesOn = !stands || offer();
    unbind(height);
  }
  for (Atom& atom : atoms_) atom.row = nullptr;
  return goesOn;
}

/// The matches whose first new row is that of this atom.
bool Matcher::joinFrom(std::size_t first) {
  Atom& atom = atoms_[first];
  const GroundModel::Table& table = ground_.table(atom.op);
  if (table.newest <= matchedIn_) return true;
  oldAtoms_ = first;
  budget_.spend(table.rows.size());
  const std::size_t height = trail_.size();
  return std::ranges::all_of(table.rows, [&](std::uint32_t number) {
    const Row& row = ground_.row(number);
    const bool goesOn = row.since <= matchedIn_ || !bind(atom, row) || join();
    unbind(height);
    atom.row = nullptr;
    return goesOn;
  });
}

/// Goes on with the atom that has the fewest candidates. Returns whether to go on.
bool Matcher::join() {
  Atom* best = nullptr;
  GroundModel::Rows candidates;
  for (Atom& atom : atoms_) {
    if (atom.row != nullptr || (best != nullptr && candidates.size() <= 1)) continue;
    GroundModel::Rows rows = ground_.table(atom.op).rows;
    for (std::uint32_t column = 0; column < atom.columns.size() && rows.size() > 1; ++column) {
      const Term name = bindings_[atom.columns[column]].name;
      const GroundModel::Rows fewer = name ? ground_.rowsWith(atom.op, column, name) : rows;
      if (fewer.size() < rows.size()) rows = fewer;
    }
    budget_.spend(4 * atom.columns.size());
    if (best == nullptr || rows.size() < candidates.size())
      std::tie(best, candidates) = std::pair(&atom, rows);
  }
  if (best == nullptr) return offer();
  const bool takesOld = best < atoms_.data() + oldAtoms_;
  const std::size_t height = trail_.size();
  return std::ranges::all_of(candidates, [&](std::uint32_t number) {
    if (stepsLeft_ == 0) return false;
    --stepsLeft_;
    const Row& row = ground_.row(number);
    const bool goesOn = (takesOld && row.since > matchedIn_) || !bind(*best, row) || join();
    unbind(height);
    best->row = nullptr;
    return goesOn;
  });
}

bool Matcher::offer() {
  terms_.clear();
  matched_.clear();
  for (const Slot slot : variableSlots_) terms_.push_back(bindings_[slot].term);
  for (const Atom& atom : atoms_) matched_.push_back(atom.row->application);
  const Verdict verdict = solveComputed() ? (*handler_)(terms_, matched_) : Verdict::Keep;
  if (verdict == Verdict::Keep) {
    for (const Atom& atom : atoms_) kept_.push_back(atom.row->key);
  }
  return verdict != Verdict::Stop;
}

/// False if one of them is known to have another value than what it matched.
bool Matcher::solveComputed() {
  return std::ranges::all_of(computed_, [&](const Computed& computed) {
    const Term matched = bindings_[computed.slot].term;
    if (!matched) return true;
    const auto position =
        std::ranges::find(variables_, offsetVariable(store_, computed.pattern)) - variables_.begin();
    if (position == std::ssize(variables_) || terms_[position]) {
      const Term value = ground_.evaluate(computed.program, terms_);
      return !value || value == ground_.valueOf(matched);
    }
    std::vector<Term> operands{matched};
    std::ranges::remove_copy(store_.children(computed.pattern), std::back_inserter(operands),
                             variables_[position]);
    terms_[position] = store_.make(store_.isNumeric(matched) ? Kind::SUB : Kind::BITVECTOR_SUB, operands);
    return true;
  });
}

}  // namespace tollens::internal
