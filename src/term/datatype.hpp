// Algebraic datatypes: their declarations, and the terms that build and inspect their values.
#pragma once

#include <string>
#include <vector>

#include "term/term.hpp"

namespace tollens::internal {

class TermStore;

/// The sorts of fields may mention the parameters and any datatype, this one included.
struct Datatype {
  struct Field {
    std::string name;
    Sort sort;
  };
  struct Constructor {
    std::string name;
    std::vector<Field> fields;
  };

  std::vector<Sort> parameters;
  std::vector<Constructor> constructors;
  bool isTuple = false;
  bool isCodata = false;  ///< Then its values may be infinite.

  /// The parameters, and the sorts of all fields.
  std::vector<Sort> mentionedSorts() const;
};

// Below, `sort` is a datatype without parameters, or an instance of one that has them.

Sort fieldSort(TermStore& store, Sort sort, std::uint32_t constructor, std::uint32_t field);

/// Of any sort: those of its fields, or its indices and elements.
std::vector<Sort> partsOf(TermStore& store, Sort sort);
/// These sorts, and all that their values are made of.
std::vector<Sort> closureOf(TermStore& store, Terms sorts);
/// Whether `part` is in the closure of `whole`.
bool contains(TermStore& store, Sort whole, Sort part);

/// The heads of applications. A constructor also heads its testers, and a selector its updaters.
Term constructorOf(TermStore& store, Sort sort, std::uint32_t constructor);
Term selectorOf(TermStore& store, Sort sort, std::uint32_t constructor, std::uint32_t field);

Term construct(TermStore& store, Sort sort, std::uint32_t constructor, Terms fields);
Term selectField(TermStore& store, Term term, std::uint32_t constructor, std::uint32_t field);
Term testConstructor(TermStore& store, Term term, std::uint32_t constructor);

/// The constructor on what the term's fields are if it has that constructor. Constructors share these
/// terms where their fields' sorts allow it (Reynolds, Viswanathan, Barbosa, Tinelli and Barrett, 2018).
Term instanceOf(TermStore& store, Term term, std::uint32_t constructor);

/// Of an application of a constructor, a selector, a tester or an updater.
std::uint32_t constructorIndex(const TermStore& store, Term application);
std::uint32_t fieldIndex(const TermStore& store, Term application);

/// The value of INTERNAL_TAG on the values of one constructor. There is a tag for every number.
Term tagOf(TermStore& store, std::uint32_t constructor);

}  // namespace tollens::internal
