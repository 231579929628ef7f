// A progress bar for a terminal. It appears only once a run has proved long, and leaves no trace.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>

namespace faultline::cli {

class ProgressBar {
public:
    using Clock = std::chrono::steady_clock;

    ProgressBar(std::ostream& terminal, Clock::time_point appear_at) : terminal_(terminal), appear_at_(appear_at) {}
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar() {
        if (percent_) terminal_ << '\r' << std::string(cells + frame + stage_width, ' ') << '\r' << std::flush;
    }

    void show(double share, std::string_view stage) {
        const auto percent = static_cast<std::size_t>(100 * std::clamp(share, 0.0, 1.0));
        if ((percent == percent_ && stage == stage_) || Clock::now() < appear_at_) return;
        percent_ = percent;
        stage_ = stage;
        std::string text = std::to_string(percent) + "% " + stage_;
        text.resize(sizeof("100%") + stage_width, ' ');  // covers a longer one
        const std::size_t filled = cells * percent / 100;
        terminal_ << "\r[" << std::string(filled, '#') << std::string(cells - filled, '.') << "] " << text
                  << std::flush;
    }

private:
    static constexpr std::size_t cells = 40;
    static constexpr std::size_t frame = sizeof("[] 100%");
    static constexpr std::size_t stage_width = sizeof("searching");

    std::ostream& terminal_;
    Clock::time_point appear_at_;
    std::optional<std::size_t> percent_;
    std::string stage_;
};

}  // namespace faultline::cli
