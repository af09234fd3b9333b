// Arguments and results. `Java<T>` has the JNI `Type` and the `signature` of a C++ type T, and converts
// `from` and `to` Java.
#pragma once

#include <concepts>

#include "call.hpp"
#include "classes.hpp"

namespace tollens::java {

template <class Value>
struct Java;

template <class Returned, class... Parameters>
std::string methodSignature() {
  return (std::string("(") + ... + Java<Parameters>::signature()) + ")" + Java<Returned>::signature();
}

inline jobject nonNull(jobject object) {
  if (object == nullptr) throw NullArgument("an argument, or an element of one, is null");
  return object;
}

// Numbers.

template <class JniType, char Letter>
struct Primitive {
  using Type = JniType;
  static std::string signature() { return {Letter}; }
};

template <class Value, class JniType, char Letter>
struct SameNumber : Primitive<JniType, Letter> {
  static Value from(Call& /*call*/, JniType value) { return value; }
  static JniType to(Call& /*call*/, Value value) { return value; }
};

template <>
struct Java<void> : Primitive<void, 'V'> {};
template <>
struct Java<bool> : SameNumber<bool, jboolean, 'Z'> {};
template <>
struct Java<std::int32_t> : SameNumber<std::int32_t, jint, 'I'> {};
template <>
struct Java<std::int64_t> : SameNumber<std::int64_t, jlong, 'J'> {};

/// Sizes, indices and code points.
template <std::unsigned_integral Value>
struct Java<Value> : Primitive<jint, 'I'> {
  static Value from(Call& /*call*/, jint value) {
    if (value < 0)
      throw ApiException("expected a number that is not negative, but got " + std::to_string(value));
    return value;
  }
  static jint to(Call& /*call*/, Value value) { return toInt(value); }
};

/// For the constructor of a NativeObject.
template <>
struct Java<Box*> : Primitive<jlong, 'J'> {
  static jlong to(Call& /*call*/, Box* box) { return reinterpret_cast<jlong>(box); }
};

// Objects.

template <class Value>
struct Instance {
  using Type = jobject;
  static std::string signature() { return std::string("L") + kClass<Value> + ";"; }

  template <class... Fields>
  static jobject construct(Call& call, const Fields&... fields) {
    static const Constructor kConstructor(call.env(), kClass<Value>, methodSignature<void, Fields...>());
    return kConstructor(call.env(), Java<Fields>::to(call, fields)...);
  }
};

/// Unless it is one of the cases below, a value lives in a box.
template <class Value>
struct Java : Instance<Value> {
  static Value& from(Call& call, jobject object) { return Java<BoxOf<Value>>::from(call, object).value(); }
  static jobject to(Call& call, const Value& value) {
    return Instance<Value>::construct(call, call.domain().make<Value>(value));
  }
};

template <class Value>
struct Java<BoxOf<Value>> : Instance<Value> {
  static BoxOf<Value>& from(Call& call, jobject object) {
    return static_cast<BoxOf<Value>&>(call.open(nonNull(object), kClass<Value>));
  }
};

/// The only argument of its method, which may belong to another TermManager.
template <class Value>
struct Foreign {
  const Value& value;
};

template <class Value>
struct Java<Foreign<Value>> : Instance<Value> {
  static Foreign<Value> from(Call& call, jobject object) {
    return {static_cast<BoxOf<Value>&>(call.openForeign(nonNull(object), kClass<Value>)).value()};
  }
};

template <std::derived_from<Reference> Value>
struct Java<Value> : Instance<Value> {
  static Value from(Call& call, jobject object) { return {{call.env(), object}}; }
};

template <class Value>
  requires requires(Value value) { fieldsOf(value); }
struct Java<Value> : Instance<Value> {
  static jobject to(Call& call, const Value& value) {
    return std::apply([&](const auto&... fields) { return Instance<Value>::construct(call, fields...); },
                      fieldsOf(value));
  }
};

jint ordinalOf(JNIEnv* env, jobject constant);
/// A global reference to the result of `values()`.
jobjectArray constantsOf(JNIEnv* env, const std::string& className);
jobject constantAt(JNIEnv* env, jobjectArray constants, jint ordinal);

template <class Value>
  requires std::is_enum_v<Value>
struct Java<Value> : Instance<Value> {
  static Value from(Call& call, jobject object) {
    return static_cast<Value>(ordinalOf(call.env(), nonNull(object)));
  }
  static jobject to(Call& call, Value value) {
    static auto* const kConstants = constantsOf(call.env(), kClass<Value>);
    return constantAt(call.env(), kConstants, static_cast<jint>(value));
  }
};

template <>
struct Java<std::string> {
  using Type = jobject;
  static std::string signature() { return "Ljava/lang/String;"; }
  static std::string from(Call& call, jobject object) { return readString(call.env(), nonNull(object)); }
  static jobject to(Call& call, const std::string& text) { return newString(call.env(), text); }
};

template <>
struct Java<std::optional<std::string>> : Java<std::string> {
  static std::optional<std::string> from(Call& call, jobject object) {
    return object != nullptr ? std::optional(readString(call.env(), object)) : std::nullopt;
  }
};

// Arrays.

template <class Element>
struct Array {
  using Type = jobject;
  static std::string signature() { return "[" + Java<Element>::signature(); }
};

/// By the signature of the class.
jclass findElementClass(JNIEnv* env, const std::string& signature);

template <class Container, class Element = typename Container::value_type>
struct ObjectArray : Array<Element> {
  static Container from(Call& call, jobject array) {
    JNIEnv* const env = call.env();
    const jint size = env->GetArrayLength(static_cast<jarray>(nonNull(array)));
    Container elements;
    for (jint i = 0; i < size; ++i) {
      const Frame frame(env);
      auto* const element = checked(env, env->GetObjectArrayElement(static_cast<jobjectArray>(array), i));
      elements.push_back(Java<Element>::from(call, element));
    }
    return elements;
  }

  static jobject to(Call& call, const Container& elements) {
    JNIEnv* const env = call.env();
    static auto* const kElementClass = findElementClass(env, Java<Element>::signature());
    auto* const array = checked(env, env->NewObjectArray(toInt(elements.size()), kElementClass, nullptr));
    for (jint i = 0; const Element& element : elements) {
      const Frame frame(env);
      env->SetObjectArrayElement(array, i++, Java<Element>::to(call, element));
      throwIfPending(env);
    }
    return array;
  }
};

std::vector<jint> readInts(JNIEnv* env, jobject array);
jobject newNumbers(JNIEnv* env, const std::vector<jint>& numbers);
jobject newNumbers(JNIEnv* env, const std::vector<jlong>& numbers);

template <class Container, class Element = typename Container::value_type>
struct NumberArray : Array<Element> {
  static Container from(Call& call, jobject array) {
    Container elements;
    for (const jint number : readInts(call.env(), nonNull(array)))
      elements.push_back(Java<Element>::from(call, number));
    return elements;
  }

  static jobject to(Call& call, const Container& elements) {
    std::vector<typename Java<Element>::Type> numbers;
    numbers.reserve(elements.size());
    for (const Element element : elements) numbers.push_back(Java<Element>::to(call, element));
    return newNumbers(call.env(), numbers);
  }
};

template <class Element>
struct Java<std::vector<Element>> : ObjectArray<std::vector<Element>> {};
template <class Element>
struct Java<std::set<Element>> : ObjectArray<std::set<Element>> {};
template <std::integral Element>
struct Java<std::vector<Element>> : NumberArray<std::vector<Element>> {};
template <>
struct Java<std::u32string> : NumberArray<std::u32string> {};

template <class First, class Second>
struct Java<std::pair<First, Second>> {
  using Type = jobject;
  static std::string signature() { return "Ltollens/Pair;"; }

  static jobject to(Call& call, const std::pair<First, Second>& pair) {
    static const Constructor kPair(call.env(), "tollens/Pair", "(Ljava/lang/Object;Ljava/lang/Object;)V");
    return kPair(call.env(), Java<First>::to(call, pair.first), Java<Second>::to(call, pair.second));
  }
};

/// A Pair of the array of keys and that of values. Hashing a term needs the lock, so `Native.toMap` does the
/// rest after the call.
template <class Key, class Value>
struct Java<std::map<Key, Value>> : Java<std::pair<std::vector<Key>, std::vector<Value>>> {
  static jobject to(Call& call, const std::map<Key, Value>& map) {
    std::pair<std::vector<Key>, std::vector<Value>> columns;
    for (const auto& [key, value] : map) {
      columns.first.push_back(key);
      columns.second.push_back(value);
    }
    return Java<decltype(columns)>::to(call, columns);
  }
};

}  // namespace tollens::java
