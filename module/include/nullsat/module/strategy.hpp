#pragma once

#include <nullsat/module/module.hpp>

#include <functional>
#include <string_view>

namespace nullsat {

/// The modules and named strategies that a strategy's text can mention.
class Catalog {
public:
    /// Makes a module from the words in its parentheses. Throws `InputError` for a word that it does not know.
    using Factory = std::function<std::unique_ptr<Module>(Ring& ring, const std::vector<std::string>& settings)>;

    /// Starts with what is built in.
    Catalog();

    /// Adds a module of your own. Throws `UsageError` if the name is taken, or is not made of letters, digits, `-`
    /// and `_`.
    void add(const std::string& name, Factory factory);

    /// Builds a named strategy such as `default`, or a tree such as `simplex > groebner(ive) > covering`.
    /// docs/strategies.md has the grammar. Throws `InputError`, with the column, for any other text.
    [[nodiscard]] std::unique_ptr<Module> build(Ring& ring, std::string_view strategy) const;

private:
    std::map<std::string, Factory, std::less<>> factories_;
};

/// `Catalog{}.build(ring, strategy)`.
std::unique_ptr<Module> make_module(Ring& ring, std::string_view strategy = "default");

} // namespace nullsat
