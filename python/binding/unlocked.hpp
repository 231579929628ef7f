// Runs the library without the interpreter's lock, yet within reach of Ctrl-C.
#pragma once

#include "binding.hpp"

#include <faultline/detail/base/parallel.hpp>

#include <chrono>
#include <thread>
#include <utility>

namespace binding {

/// Runs Python's signal handlers, and throws what they raise. For the main thread only.
inline void handle_signals() {
    using Clock = std::chrono::steady_clock;
    constexpr auto interval = std::chrono::milliseconds(100);  // prompt to a person, and the lock may take 5 ms to get
    static Clock::time_point next;
    if (Clock::now() < next) return;
    const nb::gil_scoped_acquire lock;
    next = Clock::now() + interval;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

/// Before Python 3.14, a daemon thread that asks for the lock during exit is unwound, which would abort the process.
/// This makes it wait for the end instead, as later versions do.
template <class Ask>
void take_lock(const Ask& ask) {
    try {
        ask();
    } catch (...) {
        while (true) std::this_thread::sleep_for(std::chrono::hours(1));
    }
}

/// Holds the lock again, within Unlocked.
class Locked {
public:
    Locked() {
        take_lock([this] { state_ = PyGILState_Ensure(); });
    }
    ~Locked() { PyGILState_Release(state_); }
    Locked(const Locked&) = delete;
    Locked& operator=(const Locked&) = delete;

private:
    PyGILState_STATE state_ = PyGILState_UNLOCKED;
};

/// While one lives, other Python threads run, and no Python object may be touched.
class Unlocked {
public:
    Unlocked()
        : outer_(std::exchange(faultline::detail::interruption(), on_main_thread() ? handle_signals : nullptr)),
          state_(PyEval_SaveThread()) {}
    ~Unlocked() {
        take_lock([this] { PyEval_RestoreThread(state_); });
        faultline::detail::interruption() = outer_;
    }
    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;

private:
    static bool on_main_thread() {
        const nb::module_ threading = nb::module_::import_("threading");
        return threading.attr("current_thread")().is(threading.attr("main_thread")());
    }

    faultline::detail::Interruption outer_;
    PyThreadState* state_;
};

}  // namespace binding
