#include "solver/src/lexer/source.hpp"

#include <algorithm>
#include <istream>
#include <stdexcept>

namespace nullsat::lexer {

Source source_of(std::istream& in) {
    return [&in](std::string& bytes) {
        const bool has_ended = in.peek() == std::istream::traits_type::eof();
        if (in.bad()) {
            throw std::runtime_error{"the input cannot be read"};
        }
        if (!has_ended) {
            const std::size_t known = bytes.size();
            const std::streamsize ready = std::clamp<std::streamsize>(in.rdbuf()->in_avail(), 1, piece_bytes);
            bytes.resize(known + static_cast<std::size_t>(ready));
            bytes.resize(known + static_cast<std::size_t>(in.read(&bytes[known], ready).gcount()));
        }
        return !has_ended;
    };
}

Source source_of(std::string_view text) {
    return [text](std::string& bytes) mutable {
        bytes += text.substr(0, piece_bytes);
        text.remove_prefix(std::min(text.size(), piece_bytes));
        return !text.empty();
    };
}

} // namespace nullsat::lexer
