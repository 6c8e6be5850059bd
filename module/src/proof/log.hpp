#pragma once

#include "module/src/proof/book.hpp"

namespace nullsat::proof {

/// What a search has found on its way to a refutation. Most of it is never needed, so it is cheap to write down: the
/// hints and witnesses are found afterwards. Unit propagation must refute the whole log.
class Log {
public:
    enum class Kind : std::uint8_t {
        supposed, ///< The refutation shows that the suppositions cannot all hold.
        lemma,    ///< It holds of any numbers.
        learnt,   ///< Unit propagation on the earlier entries refutes its negation.
        derived,  ///< It comes with a rule and arguments.
    };
    struct Entry {
        Kind kind;
        Clause clause;
        std::string_view rule{};
        Text arguments{};
    };

    explicit Log(Book& book) : book_{book} {}

    [[nodiscard]] Book& book() const { return book_; }
    [[nodiscard]] const std::deque<Entry>& entries() const { return entries_; }

    // These do nothing for a clause that is there already, or that is always true.
    void suppose(const Constraint& fact) { add({Kind::supposed, {book_.literal(fact)}}); }
    /// The constraints cannot all hold.
    void lemma(std::span<const Constraint> facts);
    void lemma(Clause clause) { add({Kind::lemma, std::move(clause)}); }
    void learn(Clause clause) { add({Kind::learnt, std::move(clause)}); }
    /// `rule` must outlive the log.
    void derive(std::string_view rule, Clause clause, Text arguments = {}) {
        add({Kind::derived, std::move(clause), rule, std::move(arguments)});
    }

    /// The position of a clause, for `Text::entry`. One that is not there yet is learnt.
    std::size_t cite(Clause clause) { return add({Kind::learnt, std::move(clause)}).value(); }

private:
    std::optional<std::size_t> add(Entry entry);

    Book& book_;
    std::deque<Entry> entries_;
    std::unordered_multimap<std::size_t, std::size_t> positions_; // By hash.
};

/// The clause that denies these facts together.
Clause denial(std::span<const Constraint> facts, Book& book);

} // namespace nullsat::proof
