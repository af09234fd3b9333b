// Turns the library's methods into Python's: it takes the lock, opens the arguments and guards the result.
#pragma once

#include <concepts>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <type_traits>
#include <vector>

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "guard.hpp"
#include "values.hpp"

namespace tollens::python {

using nb::literals::operator""_a;

template <class T, class... Choices>
concept OneOf = (std::same_as<T, Choices> || ...);

/// The copyable types that belong to a manager.
template <class T>
concept Managed = OneOf<T, Term, Sort, Op, Proof, Datatype, DatatypeConstructor, DatatypeSelector,
                        DatatypeDecl, DatatypeConstructorDecl, Grammar, Bound, Objective>;

/// How a type crosses over, under a lock: `in` from the parameter type `In`, and `out` to Python.
template <class T>
struct Crossing {
  using In = T;
  static T in(Guard& /*guard*/, T value) { return value; }
  static T out(Guard& /*guard*/, T value) { return value; }
};

template <class T>
using In = typename Crossing<std::remove_cvref_t<T>>::In;

template <class T>
decltype(auto) fromPython(Guard& guard, const std::remove_cvref_t<In<T>>& value) {
  return Crossing<std::remove_cvref_t<T>>::in(guard, value);
}

template <class T>
auto toPython(Guard& guard, T value) {
  return Crossing<T>::out(guard, std::move(value));
}

template <class T>
nb::object toObject(Guard& guard, T value) {
  return nb::cast(toPython(guard, std::move(value)));
}

[[noreturn]] void rejectType(nb::handle expected, nb::handle found);

/// From an object of unknown type.
template <Managed T>
const T& fromObject(Guard& guard, nb::handle object) {
  const Guarded<T>* guarded = nullptr;
  if (!nb::try_cast(object, guarded, false) || guarded == nullptr) rejectType(nb::type<Guarded<T>>(), object);
  return guarded->in(guard);
}

template <Managed T>
std::vector<T> fromIterable(Guard& guard, nb::handle items) {
  // A term can be iterated too, and nobody means its children.
  if (nb::isinstance<PyTerm>(items)) rejectType(reinterpret_cast<PyObject*>(&PyList_Type), items);
  std::vector<T> result;
  for (const nb::handle item : itemsOf(items)) result.push_back(fromObject<T>(guard, item));
  return result;
}

/// From `*args`, which may also be one list or tuple.
template <Managed T>
std::vector<T> fromArguments(Guard& guard, const nb::args& items) {
  if (items.size() == 1 && (nb::isinstance<nb::list>(items[0]) || nb::isinstance<nb::tuple>(items[0])))
    return fromIterable<T>(guard, items[0]);
  std::vector<T> result;
  result.reserve(items.size());
  for (const nb::handle item : items) result.push_back(fromObject<T>(guard, item));
  return result;
}

template <Managed T>
struct Crossing<T> {
  using In = const Guarded<T>&;
  static const T& in(Guard& guard, In value) { return value.in(guard); }
  static Guarded<T> out(Guard& guard, T value) { return {guard, std::move(value)}; }
};

template <Managed T>
struct Crossing<std::optional<T>> {
  using In = const Guarded<T>*;
  static std::optional<T> in(Guard& guard, In value) {
    return value != nullptr ? std::optional(value->in(guard)) : std::nullopt;
  }
};

template <Managed T>
struct Crossing<std::vector<T>> {
  using In = nb::typed<nb::iterable, Guarded<T>>;
  static std::vector<T> in(Guard& guard, const In& items) { return fromIterable<T>(guard, items); }
  static nb::typed<nb::list, Guarded<T>> out(Guard& guard, std::vector<T> items) {
    nb::list result;
    for (T& item : items) result.append(toPython(guard, std::move(item)));
    return result;
  }
};

template <>
struct Crossing<std::vector<std::vector<Term>>> {
  using In = nb::typed<nb::iterable, python::In<std::vector<Term>>>;
  static std::vector<std::vector<Term>> in(Guard& guard, const In& rows) {
    std::vector<std::vector<Term>> result;
    for (const nb::handle row : itemsOf(rows)) result.push_back(fromIterable<Term>(guard, row));
    return result;
  }
};

template <>
struct Crossing<std::string> {
  using In = const std::string&;
  static In in(Guard& /*guard*/, In text) { return text; }
  static nb::str out(Guard& /*guard*/, const std::string& text) { return textFrom(text); }
};

template <>
struct Crossing<std::set<Term>> {
  static nb::typed<nb::set, PyTerm> out(Guard& guard, const std::set<Term>& items) {
    nb::set result;
    for (const Term& item : items) result.add(toObject(guard, item));
    return result;
  }
};

template <class Value>
struct Crossing<std::map<Term, Value>> {
  using Item = decltype(toPython(std::declval<Guard&>(), Value()));
  static nb::typed<nb::dict, PyTerm, Item> out(Guard& guard, const std::map<Term, Value>& items) {
    nb::dict result;
    for (const auto& [key, value] : items) result[toObject(guard, key)] = toObject(guard, value);
    return result;
  }
};

template <>
struct Crossing<std::pair<Result, std::vector<Term>>> {
  static auto out(Guard& guard, const std::pair<Result, std::vector<Term>>& core) {
    return std::pair(core.first, toPython(guard, core.second));
  }
};

/// Calls `action` on the library's object in `self`, whose lock is held.
struct Directly {
  template <class Self, class Action>
  static auto call(Self& self, Action action) {
    return action(self.value());
  }
};

/// Builds a class. `Way` is like `Directly`.
template <class Self, class Way = Directly>
class Binder {
 public:
  explicit Binder(nb::class_<Self> type) : type_(std::move(type)) {}

  /// A method of the library's class, or a function whose first parameter is of that class.
  template <class Result, class Class, class... Parameters, class... Extras>
  Binder& def(const char* name, Result (Class::*method)(Parameters...), const Extras&... extras) {
    return raw(name, adapt<Result, Parameters...>(method), extras...);
  }
  template <class Result, class Class, class... Parameters, class... Extras>
  Binder& def(const char* name, Result (Class::*method)(Parameters...) const, const Extras&... extras) {
    return raw(name, adapt<Result, Parameters...>(method), extras...);
  }
  template <class Result, class Class, class... Parameters, class... Extras>
  Binder& def(const char* name, Result (*function)(Class&, Parameters...), const Extras&... extras) {
    return raw(name, adapt<Result, Parameters...>(function), extras...);
  }

  /// A data member, to be read.
  template <class Value, class Class>
  Binder& field(const char* name, Value Class::* member) {
    type_.def_prop_ro(name, adapt<Value>([member](const Class& object) { return object.*member; }),
                      nb::rv_policy::move);
    return *this;
  }

  /// A function of `Self`, which takes the lock itself if it needs it.
  template <class... Arguments>
  Binder& raw(Arguments&&... arguments) {
    type_.def(std::forward<Arguments>(arguments)...);
    return *this;
  }

  template <class Class>
  Binder& printedBy(std::string (Class::*method)() const) {
    return def("toString", method).def("__str__", method).def("__repr__", method);
  }

  /// Equality, which reads nothing that another thread can change.
  Binder& comparable() {
    return raw(
        "__eq__", [](const Self& one, const Self& other) { return one.value() == other.value(); },
        nb::is_operator(), nb::sig("def __eq__(self, other: object, /) -> bool"));
  }

  /// It never changes, so it is its own copy.
  Binder& immutable() {
    const auto itself = [](nb::handle self, const nb::args& /*memo*/) { return nb::borrow(self); };
    return raw("__copy__", itself, nb::sig("def __copy__(self) -> typing.Self"))
        .raw("__deepcopy__", itself, nb::sig("def __deepcopy__(self, memo: object, /) -> typing.Self"));
  }

  /// Over `operator[]`.
  template <class Part>
  Binder& iterable() {
    return raw("__iter__", [](const Self& self) {
      const Lock lock(self.guard());
      std::vector<Part> parts(self.value().begin(), self.value().end());
      return nb::typed<nb::iterator, Guarded<Part>>(nb::iter(toPython(self.guard(), std::move(parts))));
    });
  }

 private:
  /// The function is captured, and not a template argument, so that methods of one signature share their
  /// code.
  template <class Result, class... Parameters, class Function>
  static auto adapt(Function function) {
    return [function](Self& self, In<Parameters>... arguments) {
      Guard& guard = self.guard();
      const Lock lock(guard);
      const auto call = [&](const auto&... opened) {
        return Way::call(self, [&](auto& target) { return std::invoke(function, target, opened...); });
      };
      if constexpr (std::is_void_v<Result>) {
        call(fromPython<Parameters>(guard, arguments)...);
      } else {
        return toPython(guard, call(fromPython<Parameters>(guard, arguments)...));
      }
    };
  }

  nb::class_<Self> type_;
};

}  // namespace tollens::python
