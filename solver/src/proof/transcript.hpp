#pragma once

#include "module/src/proof/failure.hpp"
#include "solver/src/checker/script.hpp"

#include <nullsat/core/budget.hpp>

namespace nullsat::proof {

/// A session's commands since its last `reset`, kept as text until a proof is wanted.
class Transcript {
public:
    Transcript() = default;
    /// Of a whole script with one check.
    explicit Transcript(std::string script) : text_{std::move(script)}, checks_{1} {}

    /// `source` is the command as it was written. Unless it `is_wanted`, only settings are kept.
    void note(lexer::Expression command, std::string_view source, bool is_wanted);

    /// A proof that the last check is unsatisfiable, which the checker has accepted. Throws `Failure`.
    std::string prove(std::uint64_t seed, Budget& budget);

private:
    void catch_up();

    std::string text_;
    bool has_gap_ = false;
    std::size_t checks_ = 0;
    std::size_t checks_before_ = 0;
    std::size_t read_ = 0; // How much of the text the script has had.
    std::unique_ptr<checker::Script> script_;
    Budget* budget_ = nullptr;
};

} // namespace nullsat::proof
