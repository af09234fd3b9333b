#include "term/bridge.hpp"

#include <cassert>

#include "algebra/real_algebraic.hpp"
#include "term/datatype.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

/// Traverses a term, and the sort of each leaf and the key of each Skolem before it, filling `copies` by
/// `copyNode`.
template <class CopyNode>
Term copy(const TermStore& source, Term root, TermMap<Term>& copies, CopyNode copyNode) {
  const auto enter = [&](Term term) { return !copies.contains(term); };
  const auto leave = [&](Term term, Term /*detour*/) {
    const Sort sort = source.sort(term);
    if (sort && source.children(term).empty() && !copies.contains(sort)) return sort;
    const Term key{source.kind(term) == Kind::SKOLEM ? source.payload(term) : 0};
    if (key && !copies.contains(key)) return key;
    copies.set(term, copyNode(term));
    return Term{};
  };
  traverse(source, root, enter, leave);
  return copies[root];
}

/// For any term but a symbol, once its sort and children are copied.
Term copyStructure(const TermStore& source, TermStore& target, Term term, const TermMap<Term>& copies,
                   std::vector<Term>& buffer) {
  assert(!source.isSymbol(term));
  if (source.kind(term) == Kind::SKOLEM)
    return target.makeLeaf(Kind::SKOLEM, copies[source.sort(term)], copies[{source.payload(term)}].id);
  if (source.isNumber(term)) return target.makeNumber(source.sort(term), source.number(term));
  if (source.isRoot(term)) return target.makeReal(source.real(term));
  if (source.isWordOrFloatValue(term)) return target.makeBits(copies[source.sort(term)], source.word(term));
  if (source.kind(term) == Kind::CONST_STRING) return target.makeText(kStringSort, source.text(term));
  if (source.children(term).empty()) {
    return target.makeLeaf(source.kind(term), copies[source.sort(term)], source.payload(term));
  }
  buffer.clear();
  for (const Term child : source.children(term)) buffer.push_back(copies[child]);
  return target.make(source.kind(term), buffer);
}

}  // namespace

Term Bridge::importTerm(Term term) {
  forgetSweptTerms();
  return copy(user_, term, imports_, [&](Term node) { return importNode(node); });
}

Term Bridge::exportTerm(Term term) {
  forgetSweptTerms();
  return copy(engine_, term, exports_, [&](Term node) {
    if (engine_.kind(node) == Kind::VARIABLE)
      return user_.makeSymbol(Kind::VARIABLE, exports_[engine_.sort(node)], "x");
    return copyStructure(engine_, user_, node, exports_, buffer_);
  });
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
