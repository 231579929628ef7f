// Threads that help with one loop after another. A search has some hundred, and starting threads for each would take a
// tenth of the time of a small survey.
#pragma once

#include <faultline/detail/base/function_ref.hpp>

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace faultline::detail {

/// For as long as it lives, it serves the loops of the thread that made it. No thread outlives a call of the library.
class ThreadPool {
public:
    ThreadPool() : outer_(std::exchange(idle(), this)) {}
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    ~ThreadPool() {
        idle() = outer_;
        std::unique_lock<std::mutex> lock(mutex_);
        is_closed_ = true;
        lock.unlock();
        offered_.notify_all();
        for (std::thread& thread : threads_) thread.join();
    }

    /// This thread's, unless it has none or that is at work.
    static ThreadPool*& idle() {
        thread_local ThreadPool* pool = nullptr;
        return pool;
    }

    /// Calls `work` on this thread, and on those of so many helpers that wake before it returns. It must not throw.
    void run(std::size_t helpers, FunctionRef<void()> work) {
        try {
            while (threads_.size() < helpers) threads_.emplace_back([this] { serve(); });
        } catch (const std::exception&) {
            // The system has no more threads to give; those that did start share the work.
        }
        std::unique_lock<std::mutex> lock(mutex_);
        work_ = &work, wanted_ = helpers;
        lock.unlock();
        offered_.notify_all();
        idle() = nullptr;
        work();
        idle() = this;
        lock.lock();
        wanted_ = 0;
        wait(finished_, lock, [&] { return working_ == 0; });
    }

private:
    /// Polls before it sleeps. Most waits are short, and to wake a core takes longer than they do.
    static void wait(std::condition_variable& condition, std::unique_lock<std::mutex>& lock,
                     FunctionRef<bool()> is_over) {
        constexpr std::chrono::microseconds longest_poll(200);
        const auto deadline = std::chrono::steady_clock::now() + longest_poll;
        while (!is_over() && std::chrono::steady_clock::now() < deadline) {
            lock.unlock();
            std::this_thread::yield();
            lock.lock();
        }
        condition.wait(lock, is_over);
    }

    void serve() {
        for (std::unique_lock<std::mutex> lock(mutex_);;) {
            wait(offered_, lock, [&] { return is_closed_ || wanted_ > 0; });
            if (is_closed_) return;
            --wanted_, ++working_;
            lock.unlock();
            (*work_)();
            lock.lock();
            if (--working_ == 0) finished_.notify_one();
        }
    }

    ThreadPool* outer_;
    std::vector<std::thread> threads_;
    std::mutex mutex_;
    std::condition_variable offered_, finished_;
    const FunctionRef<void()>* work_ = nullptr;
    std::size_t wanted_ = 0, working_ = 0;  // helpers
    bool is_closed_ = false;
};

}  // namespace faultline::detail
