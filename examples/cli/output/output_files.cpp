#include "output/output_files.hpp"

#include "errors.hpp"
#include "request.hpp"
#include "system/paths.hpp"
#include "system/system.hpp"

#include <array>
#include <csignal>
#include <list>
#include <random>
#include <system_error>

namespace faultline::cli {
namespace {

namespace fs = std::filesystem;

/// A file beside its target, removed again unless it has taken the target's place.
class Draft {
public:
    explicit Draft(const Destination& target)
        : target_(target),
          file_(target.path.parent_path() / (".faultline-" + std::to_string(std::random_device()()) + ".partial")) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        std::error_code ignored;
        fs::remove(file_, ignored);
    }

    void fill(const Writer& write) const { append_to({target_.name, file_}, write); }

    void publish() const {
        std::error_code error;
        const fs::file_status old = fs::status(target_.path, error);
        if (!error) fs::permissions(file_, old.permissions(), error);
        fs::rename(file_, target_.path, error);
        if (error) refuse_write(target_.name, error.message());
    }

private:
    Destination target_;
    fs::path file_;
};

/// Those that end a process and come from outside it.
#ifdef _WIN32
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGBREAK};
#else
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
#endif

volatile std::sig_atomic_t held_signal = 0;

/// Holds back a signal to stop until the drafts have been removed.
class HeldSignals {
public:
    HeldSignals() {
        held_signal = 0;
        for (std::size_t i = 0; i < stop_signals.size(); ++i) {
            before_[i] = std::signal(stop_signals[i], [](int number) { held_signal = number; });
            if (before_[i] == SIG_IGN) std::signal(stop_signals[i], SIG_IGN);
        }
    }
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;
    ~HeldSignals() {
        for (std::size_t i = 0; i < stop_signals.size(); ++i) std::signal(stop_signals[i], before_[i]);
        if (held_signal != 0) std::raise(held_signal);
    }

private:
    std::array<void (*)(int), stop_signals.size()> before_{};
};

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
    for (const OutputFile& output : outputs) {
        const Destination& destination = destinations.emplace_back(find_destination(output.path));
        if (output.write && destination.kind != Destination::Kind::file) append_to(destination, output.write);
    }
    const HeldSignals held;
    std::list<Draft> drafts;
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        if (!outputs[i].write || destinations[i].kind != Destination::Kind::file) continue;
        drafts.emplace_back(destinations[i]).fill(outputs[i].write);
        if (held_signal != 0) refuse_write(outputs[i].path, "interrupted");
    }
    for (const Draft& draft : drafts) draft.publish();
    for (const OutputFile& output : outputs) {
        std::error_code error;
        if (!output.write) fs::remove(path_of(output.path), error);
        if (error) throw DataError("cannot remove " + output.path + ", which is out of date: " + error.message());
    }
}

}  // namespace faultline::cli
