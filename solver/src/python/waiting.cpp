#include "solver/src/python/waiting.hpp"

namespace nullsat::python {
namespace {

bool ask_without_gil(const std::function<bool()>& question) {
    PyThreadState* state = PyEval_SaveThread();
    const bool answer = question();
    try {
        PyEval_RestoreThread(state);
    } catch (...) {
        // At its exit, Python unwinds a daemon thread from here, which would abort. It can wait for the end instead.
        while (true) {
            std::this_thread::sleep_for(std::chrono::hours{1});
        }
    }
    return answer;
}

} // namespace

void wait_for(const std::function<bool()>& finishes_soon, const std::function<void()>& stop) {
    while (!ask_without_gil(finishes_soon)) {
        if (PyErr_CheckSignals() != 0) {
            do {
                stop();
            } while (!ask_without_gil(finishes_soon));
            throw nb::python_error{};
        }
    }
}

Budget Limits::budget() const {
    Budget allowance{steps.value_or(Budget::unlimited)};
    return seconds ? allowance.limit_time(std::chrono::duration<double>{*seconds}) : allowance;
}

} // namespace nullsat::python
