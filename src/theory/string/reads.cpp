#include "theory/string/reads.hpp"

#include <algorithm>

namespace tollens::internal::strings {

using enum Kind;

Reads::Place Reads::locate(Term text, std::int64_t position, Reasons* reasons) const {
  Place place{text, position, {}};
  while (true) {
    const Term member = std::exchange(place.leaf, classes_.standIn(place.leaf));
    if (reasons != nullptr) reasons->equate(member, place.leaf);
    if (store_.kind(place.leaf) != STRING_CONCAT) return place;
    for (const Term part : store_.children(place.leaf)) {
      budget_.spend(6);
      place.leaf = part;
      if (place.offset < classes_.lengthOf(part)) break;
      place.offset -= classes_.lengthOf(part);
      place.skipped.push_back(part);
    }
  }
}

/// Nothing if it is out of range.
std::optional<Reads::Place> Reads::placeOf(Term read, Reasons* reasons) const {
  const Rational& position = store_.number(egraph_.value(store_.child(read, 1)));
  if (position < 0 || position >= classes_.lengthOf(store_.child(read, 0))) return std::nullopt;
  return locate(store_.child(read, 0), toLength(position), reasons);
}

Expression Reads::startOf(const Place& place) const {
  return TextExpression(store_, concatenate(store_, store_.sort(place.leaf), place.skipped)).length();
}

Expression Reads::explain(Term read, Reasons& reasons) const {
  const Place place = *placeOf(read, &reasons);
  const Expression position = Expression(store_, read)[1] - startOf(place);
  reasons.conditions.insert(reasons.conditions.end(),
                            {position >= 0, position < TextExpression(store_, place.leaf).length()});
  return position;
}

/// For the whole run of equal elements; or for all codes around one that the value lacks.
void Reads::excludeFromValue(Term read, const Place& place, char32_t key) {
  const TextView text = store_.text(place.leaf);
  const Expression element(store_, read);
  Finding finding{Inference::TextRead};
  const Expression position = explain(read, finding.reasons);
  budget_.spend(text.size());
  if (store_.isString(place.leaf) && text.find(key) == TextView::npos) {
    std::int64_t below = -1;
    std::int64_t above = kAlphabetSize;
    for (const std::int64_t code : text)
      (code < key ? below : above) = code < key ? std::max(below, code) : std::min(above, code);
    finding.formula = element <= Rational(below) || element >= Rational(above);
    return outbox_.send(finding);
  }
  const char32_t right = text[place.offset];
  const auto before = static_cast<std::int64_t>(text.find_last_not_of(right, place.offset));
  const auto after =
      static_cast<std::int64_t>(std::min(text.find_first_not_of(right, place.offset), text.size()));
  finding.formula = store_.make(OR, {position <= Rational(before), position >= Rational(after),
                                     element.is(elementOf(store_, store_.sort(place.leaf), right))});
  outbox_.send(finding);
}

void Reads::check(Terms terms) {
  cells_.clear();
  for (const Term member : classes_.representatives()) {
    const Term atom = classes_.standIn(member);
    if (classes_.isOfUnit(atom))
      cells_[atom][0] = {classes_.keyOf(store_.sort(atom), store_.child(atom, 0)), {}};
  }
  for (const Term read : terms) {
    const std::optional<Place> place = store_.kind(read) == SEQ_NTH ? placeOf(read, nullptr) : std::nullopt;
    if (!place) continue;
    budget_.spend(40);
    const char32_t key = classes_.keyOf(store_.sort(place->leaf), read);
    if (store_.isValue(place->leaf)) {
      if (store_.text(place->leaf)[place->offset] != key) excludeFromValue(read, *place, key);
      continue;
    }
    const Cell& cell = cells_[place->leaf].try_emplace(place->offset, Cell{key, read}).first->second;
    if (cell.key == key) continue;
    Finding finding{Inference::TextRead};
    const Expression position = explain(read, finding.reasons);
    const Expression other = cell.read ? explain(cell.read, finding.reasons) : position;
    finding.formula =
        store_.make(OR, {position<other, position> other,
                         position.of(read).is(cell.read ? cell.read : store_.child(place->leaf, 0))});
    outbox_.send(finding);
  }
}

Term Reads::positionIn(Term text, std::int64_t position) {
  if (position >= classes_.lengthOf(text)) return TextExpression(store_, text).length();
  const Place place = locate(text, position, nullptr);
  const Cells& cells = cellsOf(place.leaf);
  const auto cell = cells.find(place.offset);
  Reasons unused;
  const Expression start = startOf(place);
  return start + (cell != cells.end() && cell->second.read ? explain(cell->second.read, unused)
                                                           : start.of(Rational(place.offset)));
}

bool Reads::isFixed(Term text, std::int64_t position) {
  const Place place = locate(text, position, nullptr);
  return store_.isValue(place.leaf) || cellsOf(place.leaf).contains(place.offset);
}

}  // namespace tollens::internal::strings
