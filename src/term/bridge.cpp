#include "term/bridge.hpp"

#include "term/copying.hpp"
#include "term/datatype.hpp"

namespace tollens::internal {

Bridge::~Bridge() {
  const TermStore::Lock lock(user_);
  importedSymbols_.truncate(0);
}

Term Bridge::importTerm(Term term) {
  const TermStore::Lock lock(user_);
  forgetSweptTerms();
  return copy(
      user_, term, imports_, [&](Term node) { return imports_.contains(node); },
      [&](Term node) { return importNode(node); });
}

Term Bridge::exportTerm(Term term) {
  const TermStore::Lock lock(user_);
  forgetSweptTerms();
  const auto isExported = [&](Term node) { return exports_.contains(node); };
  return copy(engine_, term, exports_, isExported, [&](Term node) {
    if (engine_.kind(node) == Kind::VARIABLE)
      return user_.makeSymbol(Kind::VARIABLE, exports_[engine_.sort(node)], "x");
    return copyStructure(engine_, user_, node, exports_, buffer_);
  });
}

bool Bridge::canExport(Term term) {
  const auto holds = [&](Term part) { return exportable_[part] != kFalse; };
  const auto judge = [&](Term node) {
    if (engine_.isSymbol(node)) return booleanValue(isImported(node));
    const bool keyHolds = engine_.kind(node) != Kind::SKOLEM || holds({engine_.payload(node)});
    return booleanValue(keyHolds && holds(engine_.sort(node)) &&
                        std::ranges::all_of(engine_.children(node), holds));
  };
  return copy(
             engine_, term, exportable_, [&](Term node) { return exportable_.contains(node); }, judge) ==
         kTrue;
}

/// Only the symbols are pinned, so after a sweep the rest is copied anew.
void Bridge::forgetSweptTerms() {
  if (epoch_ == user_.epoch()) return;
  epoch_ = user_.epoch();
  imports_.clear();
  exports_.clear();
  for (std::size_t i = 0; i < symbolCopies_.size(); ++i) {
    imports_.set(importedSymbols_.terms()[i], symbolCopies_[i]);
    exports_.set(symbolCopies_[i], importedSymbols_.terms()[i]);
  }
}

Term Bridge::importNode(Term term) {
  budget_.spend(4 + user_.children(term).size());
  const Kind kind = user_.kind(term);
  if (kind == Kind::INTERNAL_DEFINITION) return imports_[user_.child(term, 0)];
  if (!user_.isSymbol(term)) return copyStructure(user_, engine_, term, imports_, buffer_);
  const Term symbol = engine_.makeSymbol(kind, imports_[user_.sort(term)], {}, user_.sortArity(term));
  importedSymbols_.add(term);
  symbolCopies_.push_back(symbol);
  exports_.set(symbol, term);
  if (kind == Kind::INTERNAL_DATATYPE_SORT) importDatatype(term, symbol);
  return symbol;
}

/// Datatypes refer to each other, so the outermost call imports all that it meets, one after the other.
void Bridge::importDatatype(Sort original, Sort copy) {
  imports_.set(original, copy);
  undefinedDatatypes_.push_back(original);
  if (undefinedDatatypes_.size() > 1) return;
  for (std::size_t i = 0; i < undefinedDatatypes_.size(); ++i) {
    Datatype datatype = user_.datatype(undefinedDatatypes_[i]);
    for (Sort& parameter : datatype.parameters) parameter = importTerm(parameter);
    for (Datatype::Constructor& constructor : datatype.constructors) {
      constructor.name.clear();
      for (Datatype::Field& field : constructor.fields) field = {{}, importTerm(field.sort)};
    }
    engine_.defineDatatype(imports_[undefinedDatatypes_[i]], std::move(datatype));
  }
  undefinedDatatypes_.clear();
}

}  // namespace tollens::internal
