#pragma once

#include "core/src/basis/schema/task.hpp"

#include <chrono>
#include <future>
#include <iosfwd>
#include <string_view>

namespace nullsat::cli {

/// In the order of `Algorithm`.
constexpr std::array<std::string_view, 5> algorithm_names{"auto", "discount", "otter", "buchberger", "f4"};

/// Once it is two seconds old, keeps one line of a terminal up to date. At its end it erases that line.
class ProgressLine {
public:
    ProgressLine(std::ostream& terminal, const schema::Statistics& statistics);
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

private:
    std::promise<void> finished_;
    std::future<void> ticker_;
};

/// One `name: value` line for each counter that the engine used.
void write_statistics(std::ostream& out, const schema::Statistics& statistics, const Budget& budget,
                      std::chrono::duration<double> elapsed);

} // namespace nullsat::cli
