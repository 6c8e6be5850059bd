#include "solver/src/proof/transcript.hpp"

#include "solver/src/checker/proof.hpp"
#include "solver/src/proof/translation.hpp"
#include "solver/src/sat/cadical.hpp"

namespace nullsat::proof {

void Transcript::note(lexer::Expression command, std::string_view source, bool is_wanted) {
    const std::string_view name =
        command.is_list() && command[0] != command.end() && command[0].is_symbol() ? command[0].name() : "";
    checks_ += checker::is_check(name) ? 1 : 0;
    if (name == "reset") {
        checks_before_ = checks_;
        text_ = {};
        has_gap_ = false;
        script_.reset();
    } else if (!has_gap_ && (is_wanted || name.starts_with("set-"))) {
        text_.append(source) += '\n';
    } else if (!name.starts_with("get-") && name != "echo") {
        has_gap_ = true;
        text_ = {};
    }
}

// A command that the budget cuts short leaves the script half changed, so the next try starts again.
void Transcript::catch_up() {
    std::unique_ptr<checker::Script> script = std::move(script_);
    if (script == nullptr) {
        script =
            std::make_unique<checker::Script>([this](std::uint64_t work) { budget_->charge(work); }, checks_before_);
        read_ = 0;
    }
    lexer::Reader reader{std::string_view{text_}.substr(read_)};
    script->read(reader, checks_ + 1);
    read_ = text_.size();
    script_ = std::move(script);
}

std::string Transcript::prove(std::uint64_t seed, Budget& budget) {
    if (has_gap_) {
        throw Failure{"proofs were not switched on from the first declaration"};
    }
    budget_ = &budget;
    try {
        catch_up();
        Book book;
        const Question question = translate(*script_, book, budget);
        std::string text = book.write(refute(book, question, sat::make_learner, seed, budget), checks_, budget);
        checker::Proof{text}.verify(*script_);
        return text;
    } catch (const checker::Rejection& rejection) {
        throw Failure{std::string{"the checker rejects the proof: "} + rejection.what()};
    } catch (const BudgetExhausted&) {
        throw Failure{"the budget ran out"};
    } catch (const std::bad_alloc&) {
        script_.reset();
        throw Failure{"out of memory"};
    } catch (const Error& failure) {
        const std::string omission = script_ != nullptr ? script_->omission() : "";
        throw Failure{failure.what() + (omission.empty() ? "" : " (the checker left out a command: " + omission + ')')};
    }
}

} // namespace nullsat::proof
