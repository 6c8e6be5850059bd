#include "solver/src/lexer/reader.hpp"

#include "solver/src/lexer/characters.hpp"

#include <array>
#include <utility>

namespace nullsat::lexer {
namespace {

// docs/guarantees.md states these two.
constexpr std::size_t max_command_bytes = 256'000'000;
constexpr std::size_t max_command_tokens = 30'000'000;

constexpr std::array<bool, 256> is_plain_word_byte = [] {
    std::array<bool, 256> table{};
    for (unsigned char byte = '!'; byte < 0x80; ++byte) {
        table[byte] = std::string_view{"()\";|"}.find(static_cast<char>(byte)) == std::string_view::npos;
    }
    return table;
}();

/// Moves over the first `length` bytes of `text`. The byte after them tells whether a CR has its LF.
void advance(Place& place, std::string_view text, std::size_t length) {
    std::string_view passed = text.substr(0, length);
    std::size_t line_start = passed.rfind('\n') + 1;
    place.line += static_cast<std::size_t>(std::count(passed.begin(), passed.begin() + line_start, '\n'));
    for (std::size_t cr = passed.find('\r'); cr != std::string_view::npos; cr = passed.find('\r', cr + 1)) {
        if (!text.substr(cr + 1).starts_with('\n')) {
            ++place.line;
            line_start = std::max(line_start, cr + 1);
        }
    }
    place.column = line_start > 0 ? 1 : place.column;
    for (passed.remove_prefix(line_start); !passed.empty(); ++place.column) {
        passed.remove_prefix(is_ascii(passed[0]) ? 1 : first_character(passed).size());
    }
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
    advance(counted_place_, std::string_view{text_}.substr(counted_), start_ - counted_);
    counted_ = start_;
    Place found = counted_place_;
    advance(found, std::string_view{text_}.substr(start_), offset);
    return found;
}

// The predicate must be false for zero, which ends `text_`.
template <class Predicate> void Reader::skip_while(Predicate predicate) {
    do {
        const char* next = text_.c_str() + position_;
        while (predicate(*next)) {
            ++next;
        }
        position_ = static_cast<std::size_t>(next - text_.c_str());
    } while (position_ == text_.size() && refill());
}

template <class Predicate> void Reader::skip_until(Predicate predicate) {
    do {
        const std::string_view rest = std::string_view{text_}.substr(position_);
        position_ += static_cast<std::size_t>(std::find_if(rest.begin(), rest.end(), predicate) - rest.begin());
    } while (position_ == text_.size() && refill());
}

std::string_view Reader::next_character() {
    while (is_cut_short(std::string_view{text_}.substr(position_)) && refill()) {
    }
    return first_character(std::string_view{text_}.substr(position_));
}

bool Reader::skip_blanks(bool between_commands) {
    for (;;) {
        if (between_commands) {
            begin_command();
        }
        skip_while([](char byte) { return is_blank(byte); });
        if (text_[position_] == ';') {
            skip_until([](char byte) { return is_line_end(byte); });
        } else if (!is_ascii(text_[position_]) && is_wide_blank(next_character())) {
            position_ += next_character().size();
        } else {
            return position_ < text_.size();
        }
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
        skip_word();
    }
    add_item(token, start, position_ - start);
}

void Reader::skip_delimited(char delimiter, const char* what) {
    const std::size_t opening = position_++;
    skip_until([delimiter](char byte) { return byte == delimiter; });
    if (position_ == text_.size()) {
        throw CommandError{opening - start_, std::string{"the input ends inside this "} + what};
    }
    ++position_;
}

void Reader::skip_word() {
    for (;; position_ += next_character().size()) {
        skip_while([](char byte) { return is_plain_word_byte[static_cast<unsigned char>(byte)]; });
        if (is_ascii(text_[position_]) || is_wide_blank(next_character())) {
            return refuse_control();
        }
    }
}

// One error is enough for a line of something that is not SMT-LIB.
void Reader::skip_stray_text() {
    skip_until([](char byte) { return byte == '(' || byte == ';' || is_line_end(byte) || is_control(byte); });
    refuse_control();
}

void Reader::refuse_control() {
    if (const char byte = text_[position_]; is_control(byte) && position_ < text_.size()) {
        give_up(byte == '\x1B' ? "the input holds a terminal's escape sequence, such as a colour code"
                               : "the input is binary, not text (it holds character " + std::to_string(byte) + ")");
    }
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
    while (text_.size() == known && !drained_) {
        try {
            drained_ = !source_(text_);
        } catch (const std::runtime_error& error) {
            drained_ = true;
            fault_ = error.what();
        }
    }
    if (text_.size() == known && !fault_.empty()) {
        give_up(fault_);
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

std::string spell_symbol(std::string_view name) {
    return is_simple_symbol(name) ? std::string{name} : "|" + std::string{name} + "|";
}

} // namespace nullsat::lexer
