// Bump allocation of word-aligned records that never move and are freed all at once.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

namespace tollens::internal {

class Arena {
 public:
  std::uint32_t* allocate(std::size_t words) {
    if (words > left_) addChunk(words);
    left_ -= words;
    next_ += words;
    return next_ - words;
  }

 private:
  void addChunk(std::size_t atLeast) {
    const std::size_t words =
        std::max(atLeast, std::size_t{1024} << std::min<std::size_t>(chunks_.size(), 8));
    chunks_.push_back(std::make_unique_for_overwrite<std::uint32_t[]>(words));
    next_ = chunks_.back().get();
    left_ = words;
  }

  std::vector<std::unique_ptr<std::uint32_t[]>> chunks_;
  std::uint32_t* next_ = nullptr;
  std::size_t left_ = 0;
};

}  // namespace tollens::internal
