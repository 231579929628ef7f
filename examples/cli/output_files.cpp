#include "output_files.hpp"

#include "errors.hpp"

#include <cerrno>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <list>
#include <random>
#include <set>
#include <system_error>

namespace faultline::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_write(const std::string& path, const std::string& reason) {
    throw DataError("cannot write " + path + ": " + reason);
}

/// The file that `path` leads to, so that a link is written through and not replaced.
fs::path resolved(const std::string& path) {
    std::error_code error;
    const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? fs::path(path) : target;
}

/// A pipe or a device, which has no content to protect and must not be replaced.
bool is_stream(const std::string& path) {
    std::error_code absent;
    return fs::is_other(path, absent);
}

void write_stream(const fs::path& file, const Output& output, const std::function<void(std::ostream&, Format)>& write) {
    errno = 0;
    std::ofstream out(file, std::ios::binary);
    if (out) write(out, output.format);
    out.close();
    if (!out) refuse_write(output.path, errno != 0 ? std::generic_category().message(errno) : "the write failed");
}

/// A file beside its target, removed again unless it has taken the target's place.
class Draft {
public:
    explicit Draft(const std::string& path)
        : path_(path),
          target_(resolved(path)),
          file_(target_.parent_path() / (".faultline-" + std::to_string(std::random_device()()) + ".partial")) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        std::error_code ignored;
        fs::remove(file_, ignored);
    }

    [[nodiscard]] const fs::path& file() const { return file_; }

    void publish() const {
        std::error_code error;
        const fs::file_status old = fs::status(target_, error);
        if (!error) fs::permissions(file_, old.permissions(), error);
        fs::rename(file_, target_, error);
        if (error) refuse_write(path_, error.message());
    }

private:
    std::string path_;
    fs::path target_;
    fs::path file_;
};

volatile std::sig_atomic_t held_signal = 0;

/// Holds back a signal to stop until the drafts have been removed.
class HeldSignal {
public:
    explicit HeldSignal(int number) : number_(number), before_(std::signal(number, [](int n) { held_signal = n; })) {
        if (before_ == SIG_IGN) std::signal(number_, SIG_IGN);
    }
    HeldSignal(const HeldSignal&) = delete;
    HeldSignal& operator=(const HeldSignal&) = delete;
    ~HeldSignal() {
        std::signal(number_, before_);
        if (held_signal == number_) std::raise(number_);
    }

private:
    int number_;
    void (*before_)(int);
};

}  // namespace

void check_outputs(const std::vector<Output>& outputs, const std::string& input) {
    const fs::path source = input == standard_input ? "/dev/stdin" : input;  // which may be redirected from a file
    std::set<fs::path> targets;
    for (const Output& output : outputs) {
        if (output.path.empty() || output.path == "-") throw UsageError("an output needs the name of a file");
        if (is_stream(output.path)) continue;
        std::error_code absent;
        const fs::path target = resolved(output.path);
        if (fs::equivalent(target, source, absent))
            throw UsageError(output.path + " is the input: choose another name");
        if (!targets.insert(target).second) throw UsageError(output.path + " is named as an output twice");
        if (fs::is_directory(target, absent)) refuse_write(output.path, "it is a folder");
        if (!fs::is_directory(target.parent_path(), absent)) refuse_write(output.path, "its folder does not exist");
    }
}

void write_files(const std::vector<Output>& outputs, const std::function<void(std::ostream&, Format)>& write) {
    for (const Output& output : outputs) {
        if (is_stream(output.path)) write_stream(output.path, output, write);
    }
    const HeldSignal interrupt(SIGINT);
    const HeldSignal terminate(SIGTERM);
    std::list<Draft> drafts;
    for (const Output& output : outputs) {
        if (!is_stream(output.path)) write_stream(drafts.emplace_back(output.path).file(), output, write);
        if (held_signal != 0) refuse_write(output.path, "interrupted");
    }
    for (const Draft& draft : drafts) draft.publish();
}

}  // namespace faultline::cli
