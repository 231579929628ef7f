// Runs the library without the interpreter's lock, yet within reach of Ctrl-C.
#pragma once

#include "binding.hpp"

#include <faultline/detail/base/parallel.hpp>

#include <chrono>
#include <optional>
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

/// While one lives, other Python threads run, and no Python object may be touched.
class Unlocked {
public:
    Unlocked() : outer_(std::exchange(faultline::detail::interruption(), on_main_thread() ? handle_signals : nullptr)) {
        release_.emplace();
    }
    ~Unlocked() { faultline::detail::interruption() = outer_; }
    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;

private:
    static bool on_main_thread() {
        const nb::module_ threading = nb::module_::import_("threading");
        return threading.attr("current_thread")().is(threading.attr("main_thread")());
    }

    faultline::detail::Interruption outer_;
    std::optional<nb::gil_scoped_release> release_;
};

}  // namespace binding
