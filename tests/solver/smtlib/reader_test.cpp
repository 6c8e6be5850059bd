#include "tests/solver/smtlib/scripts.hpp"

#include <sstream>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

/// Hands out one byte at a time, as a slow pipe does, and notes the replies that were out before each byte.
class Trickle final : public std::streambuf {
public:
    Trickle(std::string bytes, const std::ostringstream& out) : bytes_{std::move(bytes)}, out_{out} {}

    std::vector<std::string> replied_before;

private:
    int_type underflow() override {
        const std::size_t next = replied_before.size();
        if (next == bytes_.size()) {
            return traits_type::eof();
        }
        replied_before.push_back(out_.str());
        setg(&bytes_[next], &bytes_[next], &bytes_[next] + 1);
        return traits_type::to_int_type(bytes_[next]);
    }

    std::string bytes_;
    const std::ostringstream& out_;
};

const std::string untidy_script =
    "; (caf\xE9\r\n(set-info :source |a\r;(\"|)(echo \"\"\")\"\"\")\xC2\xA0(assert |w|)(check-sat)";
const std::string untidy_replies = "\"\"\")\"\"\"\n" + error(3, 29, "unknown symbol 'w'") + "sat\n";

} // namespace

TEST_CASE("a command is answered before anything after it is read") {
    std::ostringstream out;
    Trickle trickle{"(check-sat)(echo \"a\") ", out};
    std::istream in{&trickle};
    Solver{}.run(in, out);
    CHECK(trickle.replied_before.at(11) == "sat\n");
    CHECK(trickle.replied_before.at(21) == "sat\n\"a\"\n");
}

TEST_CASE("the replies do not depend on how the input arrives") {
    CHECK(Solver{}.run(untidy_script) == untidy_replies);
    std::ostringstream out;
    Trickle trickle{untidy_script, out};
    std::istream in{&trickle};
    Solver{}.run(in, out);
    CHECK(out.str() == untidy_replies);
}

TEST_CASE("places are right after much text has been dropped") {
    CHECK(Solver{}.run(repeated("(assert true) ; é\n", 20'000) + repeated("(push 0)", 20'000) + "(assert w)") ==
          error(20'001, 160'009, "unknown symbol 'w'"));
}

TEST_CASE("every truncation of a command is an error, and nothing else") {
    const std::string command = "(assert (! (< |x| 1.5) :note \"a\"\"\" ; )\n :named n))";
    for (std::size_t length = 1; length < command.size(); ++length) {
        CAPTURE(length);
        const std::string text = replies(command.substr(0, length));
        CHECK(text.find("the input ends") != std::string::npos);
        CHECK(last_line(text) == text);
    }
    CHECK(replies("(echo \"a)") == error(2, 7, "the input ends inside this string"));
}

TEST_CASE("stray text costs one error a line") {
    CHECK(replies(")))\nhello there (check-sat)") ==
          error(2, 1, "this ')' closes nothing") + error(3, 1, "expected a command in parentheses, found 'hello'") +
              "sat\n");
}

TEST_CASE("binary data ends the script") {
    CHECK(replies("(check-sat)\n(assert \x01)(check-sat)") ==
          "sat\n" + error(3, 9, "the input is binary, not text (it holds character 1)"));
}

TEST_CASE("nothing changes the inside of a symbol, a string or a comment") {
    using namespace std::string_literals;
    const std::vector<std::string> insides{" ",    "\u00A0", "\xA0",   "\u2003", "\t",   "\f",  "\n", "\r",
                                           "\r\n", "",       "\uFEFF", "\x1B",   "\x1A", "\0"s, "é",  "\xE9"};
    std::string script;
    std::string names;
    for (const std::string& inside : insides) {
        script += "(declare-const |a" + inside + "b| Real)";
        names += "|a" + inside + "b|";
    }
    CHECK(Solver{}.run(script + "(assert (distinct " + names + "))(check-sat)") == "sat\n");
    CHECK(Solver{}.run("(echo \"\u00A0\x1B[0m\r\n\0\uFEFF\")"s) == "\"\u00A0\x1B[0m\r\n\0\uFEFF\"\n"s);
    CHECK(Solver{}.run("(assert ; \x1B[31m\0\x7F (\r false)(check-sat)"s) == "unsat\n");
}

TEST_CASE("the replies to Latin-1 are UTF-8") {
    for (const char* json : {"false", "true"}) {
        const auto run = [&](const std::string& letter) {
            Solver solver;
            solver.set_option("json", json);
            return solver.run(joined({"(declare-const ", letter, " Bool)(check-sat)(get-model)(get-value (", letter,
                                      "))(echo \"", letter, "\")(assert x", letter, ")"}));
        };
        CHECK(run("\xB5") == run("µ"));
    }
}

TEST_CASE("a failed write is reported") {
    std::istringstream in{"(check-sat)"};
    std::ostream out{nullptr};
    CHECK_THROWS_AS(Solver{}.run(in, out), Error);
}
