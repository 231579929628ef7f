#include "output/output_files.hpp"

#include "errors.hpp"
#include "request.hpp"
#include "system/paths.hpp"
#include "system/system.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <list>
#include <random>
#include <sstream>
#include <system_error>

namespace faultline::cli {
namespace {

namespace fs = std::filesystem;

/// A file beside its target, removed again unless it has taken the target's place. That of a stream is a temporary.
class Draft {
public:
    Draft(const OutputFile& output, const Destination& target)
        : output_(output),
          target_(target),
          file_((target.kind == Destination::Kind::file ? target.path.parent_path() : path_of(os::temporary_folder())) /
                (".faultline-" + std::to_string(std::random_device()()) + ".partial")) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        std::error_code ignored;
        fs::remove(file_, ignored);
    }

    [[nodiscard]] const fs::path& file() const { return file_; }
    [[nodiscard]] const std::string& name() const { return target_.name; }

    void fill() const {
        if (output_.write) return append_to({target_.name, file_}, output_.write);
        naming("cannot write " + target_.name, [&] { output_.make(file_); });
    }

    void publish() const {
        std::error_code error;
        const fs::file_status old = fs::status(target_.path, error);
        if (!error) fs::permissions(file_, old.permissions(), error);
        fs::rename(file_, target_.path, error);
        if (error) refuse_write(target_.name, error.message());
    }

private:
    const OutputFile& output_;
    Destination target_;
    fs::path file_;
};

/// Those that end a process and come from outside it.
#ifdef _WIN32
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGBREAK};
#else
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
#endif

/// While it lasts, a signal to stop removes the drafts and then takes effect, however long a write would still take.
class StopSignals {
public:
    explicit StopSignals(const std::list<Draft>& drafts) : drafts_(drafts) {
        current = this;
        for (std::size_t i = 0; i < stop_signals.size(); ++i) {
            before_[i] = std::signal(stop_signals[i], SIG_IGN);
            if (before_[i] != SIG_IGN) std::signal(stop_signals[i], [](int number) { current.load()->stop(number); });
        }
    }
    StopSignals(const StopSignals&) = delete;
    StopSignals& operator=(const StopSignals&) = delete;
    ~StopSignals() {
        restore();
        if (held_ != 0) {
            remove_drafts();
            std::raise(held_);
        }
    }

    /// Fills the drafts. From then on a signal waits, so that all files are renamed or none.
    void fill_drafts() {
        for (const Draft& draft : drafts_) {
            draft.fill();
            if (&draft == &drafts_.back()) are_whole_ = true;
            if (was_signalled_) refuse_write(draft.name(), "interrupted");
        }
    }

private:
    void restore() const {
        for (std::size_t i = 0; i < stop_signals.size(); ++i) std::signal(stop_signals[i], before_[i]);
    }

    bool remove_drafts() const {
        return std::all_of(drafts_.begin(), drafts_.end(),
                           [](const Draft& one) { return os::remove_at_once(one.file()); });
    }

    void stop(int number) {
        const int error = errno;
        was_signalled_ = true;
        if (are_whole_ || !remove_drafts()) {
            held_ = number;
        } else {
            restore();
            std::raise(number);
        }
        errno = error;
    }

    static inline std::atomic<StopSignals*> current{nullptr};

    const std::list<Draft>& drafts_;
    std::array<void (*)(int), stop_signals.size()> before_{};
    std::atomic<bool> are_whole_{false}, was_signalled_{false};
    std::atomic<int> held_{0};
};

void write_to_stream(const OutputFile& output, const Destination& stream) {
    if (output.write) return append_to(stream, output.write);
    std::stringstream made;
    {
        std::list<Draft> drafts;
        const Draft& draft = drafts.emplace_back(output, stream);
        StopSignals signals(drafts);
        signals.fill_drafts();
        made << std::ifstream(draft.file(), std::ios::binary).rdbuf();
    }
    append_to(stream, [&](std::ostream& out) { out << made.rdbuf(); });
}

bool is_same_file(const fs::path& a, const fs::path& b) {
    std::error_code absent;
    return fs::is_regular_file(a, absent) && fs::equivalent(a, b, absent);
}

/// Streams may be shared, but a file that is replaced would take with it what was written through a descriptor.
bool collide(const Destination& a, const Destination& b) {
    const bool a_replaced = a.kind == Destination::Kind::file;
    const bool b_replaced = b.kind == Destination::Kind::file;
    if (a_replaced && b_replaced) return os::is_same_name(a.path, b.path);
    return (a_replaced || b_replaced) && is_same_file(a.path, b.path);
}

}  // namespace

void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
    std::vector<Destination> earlier;
    for (const std::string& output : outputs) {
        if (output.empty() || output == "-") throw UsageError("an output needs the name of a file");
        for (const std::string& input : inputs) {
            const fs::path source = input == standard_input ? os::path_behind(os::standard_in) : path_of(input);
            if (is_same_file(path_of(output), source)) {
                throw UsageError(output + " is the input, or belongs with it: choose another name");
            }
        }
        const Destination destination = find_destination(output);
        for (const Destination& other : earlier) {
            if (collide(destination, other)) throw UsageError(output + " is named as an output twice");
        }
        earlier.push_back(destination);
    }
}

void write_files(const std::vector<OutputFile>& outputs) {
    std::vector<Destination> destinations;
    for (const OutputFile& output : outputs) destinations.push_back(find_destination(output.path));
    std::list<Draft> drafts;
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        if (!outputs[i].has_content()) continue;
        if (destinations[i].kind == Destination::Kind::file) {
            drafts.emplace_back(outputs[i], destinations[i]);
        } else {
            write_to_stream(outputs[i], destinations[i]);
        }
    }
    StopSignals signals(drafts);
    signals.fill_drafts();
    for (const Draft& draft : drafts) draft.publish();
    for (const OutputFile& output : outputs) {
        std::error_code absent, error;
        if (output.has_content() || !fs::exists(fs::symlink_status(path_of(output.path), absent))) continue;
        fs::remove(path_of(output.path), error);
        if (error) throw DataError("cannot remove " + output.path + ", which is out of date: " + error.message());
    }
}

}  // namespace faultline::cli
