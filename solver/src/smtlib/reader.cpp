#include "solver/src/smtlib/reader.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <istream>
#include <utility>

namespace nullsat::smtlib {
namespace {

// docs/guarantees.md states these two.
constexpr std::size_t max_command_bytes = 256'000'000;
constexpr std::size_t max_command_tokens = 30'000'000;
constexpr std::size_t piece_bytes = std::size_t{1} << 16U;

constexpr std::array<bool, 256> ends_word = [] {
    std::array<bool, 256> table{true};
    for (const char delimiter : std::string_view{" \t\n()\";|"}) {
        table[static_cast<unsigned char>(delimiter)] = true;
    }
    return table;
}();

bool is_blank(char character) {
    return character == ' ' || character == '\n' || character == '\t';
}

bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

void advance(Place& place, std::string_view text) {
    if (const std::size_t last_break = text.rfind('\n'); last_break != std::string_view::npos) {
        place = {place.line + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')), 1};
        text.remove_prefix(last_break + 1);
    }
    place.column += character_count(text);
}

} // namespace

std::string spell(Place place) {
    return "line " + std::to_string(place.line) + " column " + std::to_string(place.column);
}

std::optional<Expression> Reader::next() {
    items_.clear();
    if (given_up_ || !skip_blanks(true)) {
        return std::nullopt;
    }
    begin_command();
    if (text_[position_] == '(') {
        read_list();
    } else if (text_[position_] == ')') {
        skip_stray_text();
        throw CommandError{0, "this ')' closes nothing"};
    } else {
        read_atom();
        skip_stray_text();
    }
    return Expression{items_.data(), text_.data() + start_};
}

Place Reader::place(std::size_t offset) {
    advance(counted_place_, std::string_view{text_}.substr(counted_, start_ - counted_));
    counted_ = start_;
    Place found = counted_place_;
    advance(found, std::string_view{text_}.substr(start_, offset));
    return found;
}

template <class Predicate> void Reader::skip_while(Predicate predicate) {
    do {
        const char* next = text_.c_str() + position_;
        while (predicate(*next)) {
            ++next;
        }
        position_ = static_cast<std::size_t>(next - text_.c_str());
    } while (position_ == text_.size() && refill());
}

bool Reader::skip_blanks(bool between_commands) {
    for (;;) {
        if (between_commands) {
            begin_command();
        }
        skip_while([](char character) { return is_blank(character); });
        if (text_[position_] != ';') {
            return position_ < text_.size();
        }
        skip_while([](char character) { return character != '\n' && character != '\0'; });
    }
}

// While a list is open, its extent holds the position of the list around it.
void Reader::read_list() {
    std::size_t innermost = 0;
    add_item(Token::list, position_++, 0);
    while (skip_blanks(false)) {
        if (text_[position_] == '(') {
            add_item(Token::list, position_++, std::exchange(innermost, items_.size()));
        } else if (text_[position_] != ')') {
            read_atom();
        } else {
            ++position_;
            const std::size_t closed = innermost;
            innermost = std::exchange(items_[closed].extent, static_cast<std::uint32_t>(items_.size() - closed));
            if (closed == 0) {
                return;
            }
        }
    }
    throw CommandError{0, "the input ends before this command's ')'"};
}

void Reader::read_atom() {
    const std::size_t start = position_;
    const char first = text_[start];
    Token token = first == ':' ? Token::keyword : is_digit(first) ? Token::number : Token::symbol;
    if (first == '|') {
        token = Token::quoted_symbol;
        skip_delimited('|', "quoted symbol");
    } else if (first == '"') {
        token = Token::string;
        do {
            skip_delimited('"', "string");
        } while ((position_ < text_.size() || refill()) && text_[position_] == '"');
    } else {
        skip_while([](char character) { return !ends_word[static_cast<unsigned char>(character)]; });
    }
    add_item(token, start, position_ - start);
}

void Reader::skip_delimited(char delimiter, const char* what) {
    const std::size_t opening = position_++;
    skip_while([delimiter](char character) { return character != delimiter && character != '\0'; });
    if (position_ == text_.size()) {
        throw CommandError{opening - start_, std::string{"the input ends inside this "} + what};
    }
    ++position_;
}

// One error is enough for a line of something that is not SMT-LIB.
void Reader::skip_stray_text() {
    skip_while([](char character) { return std::strchr("(;\n", character) == nullptr; });
}

void Reader::add_item(Token token, std::size_t start, std::size_t extent) {
    if (items_.size() == max_command_tokens) {
        give_up("this command exceeds the limit of " + std::to_string(max_command_tokens) + " tokens");
    }
    items_.push_back({token, static_cast<std::uint32_t>(start - start_), static_cast<std::uint32_t>(extent)});
}

void Reader::begin_command() {
    start_ = position_;
    if (start_ >= piece_bytes) {
        place(0);
        text_.erase(0, start_);
        start_ = position_ = counted_ = 0;
    }
}

bool Reader::refill() {
    if (text_.size() - start_ > max_command_bytes) {
        position_ = start_;
        give_up("this command exceeds the limit of " + std::to_string(max_command_bytes) + " bytes");
    }
    const std::size_t known = text_.size();
    while (text_.size() == known && !drained_ && decoder_.fault().empty()) {
        // Waits for one byte, then takes whatever else has come.
        drained_ = in_.peek() == std::istream::traits_type::eof();
        if (in_.bad()) {
            give_up("the input cannot be read");
        }
        const std::streamsize ready =
            drained_ ? 0 : std::clamp<std::streamsize>(in_.rdbuf()->in_avail(), 1, piece_bytes);
        bytes_.resize(static_cast<std::size_t>(ready));
        bytes_.resize(static_cast<std::size_t>(in_.read(bytes_.data(), ready).gcount()));
        decoder_.decode(bytes_, drained_, text_);
    }
    if (text_.size() == known && !decoder_.fault().empty()) {
        give_up(decoder_.fault());
    }
    return text_.size() > known;
}

void Reader::give_up(const std::string& message) {
    given_up_ = true;
    throw CommandError{position_ - start_, message, CommandError::Cause::unreadable};
}

bool is_simple_symbol(std::string_view name) {
    static constexpr std::string_view reserved =
        " ! _ as BINARY DECIMAL exists HEXADECIMAL forall let match NUMERAL par STRING assert check-sat"
        " check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort define-fun"
        " define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info get-model"
        " get-option get-proof get-unsat-assumptions get-unsat-core get-value pop push reset reset-assertions set-info"
        " set-logic set-option ";
    const auto is_allowed = [](char c) {
        return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
               std::string_view{"~!@$%^&*_-+=<>.?/"}.find(c) != std::string_view::npos;
    };
    // Solvers read `-1` as a number, whatever the standard says.
    const std::size_t first = name.starts_with('-') && name.size() > 1 ? 1 : 0;
    return !name.empty() && !is_digit(name[first]) && std::all_of(name.begin(), name.end(), is_allowed) &&
           reserved.find(" " + std::string{name} + " ") == std::string_view::npos;
}

} // namespace nullsat::smtlib
