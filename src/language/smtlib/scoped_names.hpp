// Names with their meanings, under shadowing and scopes.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tollens::parser::smtlib {

/// A stack of bindings, with an index of the innermost binding of each name.
template <class Meaning>
class ScopedNames {
 public:
  struct Binding {
    std::string name;
    Meaning meaning;
    std::uint64_t level;  ///< Of the assertion stack.
    std::size_t shadowed;
  };

  const Meaning* find(std::string_view name) const {
    const auto found = index_.find(name);
    return found == index_.end() ? nullptr : &bindings_[found->second].meaning;
  }

  /// From the innermost on.
  std::vector<const Meaning*> findAll(std::string_view name) const {
    std::vector<const Meaning*> all;
    const auto found = index_.find(name);
    for (std::size_t i = found == index_.end() ? kNone : found->second; i != kNone; i = bindings_[i].shadowed)
      all.push_back(&bindings_[i].meaning);
    return all;
  }

  void reserve(std::size_t size) {
    bindings_.reserve(size);
    index_.reserve(size);
  }

  void bind(std::string_view name, Meaning meaning, std::uint64_t level = 0) {
    bindings_.push_back({std::string(name), std::move(meaning), level, kNone});
    const auto [entry, isNew] = index_.try_emplace(bindings_.back().name, bindings_.size() - 1);
    if (!isNew) bindings_.back().shadowed = std::exchange(entry->second, bindings_.size() - 1);
  }

  /// Whether the newest binding hides one from position `first` on.
  bool lastShadows(std::size_t first) const {
    return bindings_.back().shadowed != kNone && bindings_.back().shadowed >= first;
  }

  std::span<const Binding> bindings() const { return bindings_; }
  std::size_t size() const { return bindings_.size(); }

  void truncate(std::size_t size) {
    for (; bindings_.size() > size; bindings_.pop_back()) {
      const Binding& binding = bindings_.back();
      if (binding.shadowed == kNone) {
        index_.erase(binding.name);
      } else {
        index_.find(binding.name)->second = binding.shadowed;
      }
    }
    if (bindings_.capacity() > kKeptRoom + 8 * size) {  // One term may have had a million `let`s.
      bindings_.shrink_to_fit();
      index_.rehash(0);
    }
  }

  void popTo(std::uint64_t level) {
    while (!bindings_.empty() && bindings_.back().level > level) truncate(size() - 1);
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;
  static constexpr std::size_t kKeptRoom = 4096;

  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;  // NOLINT(readability-identifier-naming)
    using is_avalanching = void;  // NOLINT(readability-identifier-naming)
  };

  std::vector<Binding> bindings_;
  boost::unordered_flat_map<std::string, std::size_t, Hash, std::equal_to<>> index_;
};

}  // namespace tollens::parser::smtlib
