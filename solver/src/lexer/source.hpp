#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace nullsat::lexer {

/// Appends the input's next bytes, and returns whether more may follow. It throws `std::runtime_error`, with the
/// cause, when what follows cannot be read.
using Source = std::function<bool(std::string& bytes)>;

/// The most that the sources below append at once.
constexpr std::size_t piece_bytes = std::size_t{1} << 16U;

/// Waits for one byte, then takes whatever else has come. `in` must outlive the source.
Source source_of(std::istream& in);
/// `text` must outlive the source.
Source source_of(std::string_view text);

} // namespace nullsat::lexer
