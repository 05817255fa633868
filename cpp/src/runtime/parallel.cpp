#include "runtime/parallel.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace tourmatch {
namespace {

// How often the calling thread runs the callbacks while it waits for the others.
constexpr std::chrono::milliseconds wait_step{20};

thread_local bool inside_task = false;

/// The threads of one `parallel_for`. The calling thread is one of them.
class Team {
public:
    Team(Context& context, std::size_t count, const std::function<void(std::size_t)>& task)
        : context_(context), count_(count), task_(task) {}

    void run(std::size_t size) {
        std::vector<std::thread> workers;
        try {
            while (workers.size() + 1 < size) workers.emplace_back([this] { work_and_sign_off(); });
        } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads will do.
        }
        work();
        wait_for(workers.size());
        for (std::thread& worker : workers) worker.join();
        if (failure_) {
            context_.set_cancelled(false);
            std::rethrow_exception(failure_);
        }
    }

private:
    void work() {
        inside_task = true;
        guarded([this] {
            for (std::size_t i = next_++; i < count_; i = next_++) {
                context_.check();
                task_(i);
            }
        });
        inside_task = false;
    }

    void work_and_sign_off() {
        // A thread's exception state is allocated on first use, which aborts if memory is out.
        [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
        work();
        const std::lock_guard lock(mutex_);
        ++finished_;
        signed_off_.notify_one();
    }

    void wait_for(std::size_t workers) {
        std::unique_lock lock(mutex_);
        while (!signed_off_.wait_for(lock, wait_step, [&] { return finished_ == workers; })) {
            lock.unlock();
            guarded([this] { context_.check(); });
            lock.lock();
        }
    }

    /// Keeps the first failure, except that a callback's error outranks a time-out.
    template <class Action>
    void guarded(const Action& action) {
        try {
            action();
        } catch (const Cancelled&) {
            fail(false);
        } catch (const TimeoutError&) {
            fail(false);
        } catch (...) {
            fail(true);
        }
    }

    void fail(bool is_error) {
        const std::lock_guard lock(mutex_);
        if (!failure_ || (is_error && !failure_is_error_)) {
            failure_ = std::current_exception();
            failure_is_error_ = is_error;
        }
        context_.set_cancelled(true);
    }

    Context& context_;
    std::size_t count_;
    const std::function<void(std::size_t)>& task_;
    std::atomic<std::size_t> next_{0};
    std::mutex mutex_;
    std::condition_variable signed_off_;
    std::size_t finished_ = 0;
    std::exception_ptr failure_;
    bool failure_is_error_ = false;
};

}  // namespace

void parallel_for(Context& context, std::size_t count,
                  const std::function<void(std::size_t)>& task) {
    const std::size_t size = std::min(count, static_cast<std::size_t>(context.threads()));
    if (size > 1 && !inside_task) {
        Team(context, count, task).run(size);
        return;
    }
    for (std::size_t i = 0; i < count; ++i) {
        context.check();
        task(i);
    }
}

}  // namespace tourmatch
