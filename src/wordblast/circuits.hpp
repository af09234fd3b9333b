// The arithmetic of floats as circuits on words. All of this needs a Workbench.
#pragma once

#include <array>

#include "wordblast/words.hpp"

namespace tollens::internal::wordblast {

/// SymFPU's unpacked form, in which subnormals are normalised too. The last two parts are words.
enum Part : std::uint8_t { kIsNaN, kIsInfinite, kIsZero, kSign, kExponent, kSignificand };
using Unpacked = std::array<Term, kSignificand + 1>;

Unpacked unpack(Format format, Term encoding);
/// The encoding is canonical.
Term pack(Format format, const Unpacked& value);

/// For an operator of `isFloatArithmetic` on floats, all of which have the source's format.
Unpacked compute(Kind kind, Format source, Format target, const Mode& mode,
                 std::span<const Unpacked> operands);
Unpacked convertWord(Format target, const Mode& mode, Term word, bool isSigned);
/// As INTERNAL_SATURATE.
Term saturate(const Mode& mode, const Unpacked& value, Width width);

}  // namespace tollens::internal::wordblast
