// A progress bar for a terminal. It appears only once a run has proved long, and leaves no trace.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>

namespace faultline::cli {

class ProgressBar {
public:
    using Clock = std::chrono::steady_clock;

    ProgressBar(std::ostream& terminal, Clock::time_point appear_at) : terminal_(terminal), appear_at_(appear_at) {}
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar() {
        if (percent_) terminal_ << '\r' << std::string(cells + frame, ' ') << '\r' << std::flush;
    }

    void show(double share) {
        const auto percent = static_cast<std::size_t>(100 * std::clamp(share, 0.0, 1.0));
        if (percent == percent_ || Clock::now() < appear_at_) return;
        percent_ = percent;
        const std::size_t filled = cells * percent / 100;
        terminal_ << "\r[" << std::string(filled, '#') << std::string(cells - filled, '.') << "] " << percent << '%'
                  << std::flush;
    }

private:
    static constexpr std::size_t cells = 40;
    static constexpr std::size_t frame = sizeof("[] 100%");

    std::ostream& terminal_;
    Clock::time_point appear_at_;
    std::optional<std::size_t> percent_;
};

}  // namespace faultline::cli
