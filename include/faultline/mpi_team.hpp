// A team of MPI ranks. Before they pass any data they ask whether one of them has failed, and a rank that has failed
// answers whichever such question comes next. So an exception anywhere reaches all, and none waits for ever.
#pragma once

#include <faultline/detail/base/cores.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/team.hpp>

#include <mpi.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <functional>
#include <new>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faultline {

/// Every rank makes and destroys it together, between MPI_Init and MPI_Finalize.
class MpiTeam : public Team {
public:
    /// Collective. MPI counts in int, so a message goes in pieces of at most `piece` bytes.
    explicit MpiTeam(MPI_Comm communicator, std::size_t piece = std::size_t{1} << 30U)
        : piece_((std::min)(piece, std::size_t{INT_MAX})) {
        detail::require_positive("piece", piece);
        int started = 0, ended = 0, is_between_groups = 0;
        MPI_Initialized(&started);
        MPI_Finalized(&ended);
        if (started == 0 || ended != 0)
            detail::refuse("MPI is not running: call this between MPI_Init and MPI_Finalize");
        if (communicator == MPI_COMM_NULL) detail::refuse("communicator is MPI_COMM_NULL");
        MPI_Comm_test_inter(communicator, &is_between_groups);
        if (is_between_groups != 0) detail::refuse("communicator is an intercommunicator, and must be of one group");
        MPI_Comm_dup(communicator, &own_);                    // so that no message meets one of the caller's
        MPI_Comm_set_errhandler(own_, MPI_ERRORS_ARE_FATAL);  // the others could not be told of a failure of MPI itself
        MPI_Comm_rank(own_, &rank_);
        MPI_Comm_size(own_, &size_);
        MPI_Comm node = MPI_COMM_NULL;
        MPI_Comm_split_type(own_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
        MPI_Comm_size(node, &on_node_);
        const detail::Cores own = detail::allowed_cores();
        std::vector<unsigned char> in_use(own.size());  // by any rank of the node
        for (std::size_t core = 0; core < own.size(); ++core) in_use[core] = own[core] ? 1 : 0;
        MPI_Allreduce(MPI_IN_PLACE, in_use.data(), int(in_use.size()), MPI_UNSIGNED_CHAR, MPI_MAX, node);
        cores_ = std::clamp(int(std::count(in_use.begin(), in_use.end(), 1)) / on_node_, 1, int(own.count()));
        MPI_Comm_free(&node);
    }
    MpiTeam(const MpiTeam&) = delete;
    MpiTeam& operator=(const MpiTeam&) = delete;
    ~MpiTeam() override {
        int ended = 0;
        MPI_Finalized(&ended);
        if (ended == 0) MPI_Comm_free(&own_);
    }

    [[nodiscard]] std::size_t rank() const override { return std::size_t(rank_); }
    [[nodiscard]] std::size_t size() const override { return std::size_t(size_); }
    /// This rank's share of the cores that the ranks of its node are bound to.
    [[nodiscard]] int cores() const override { return cores_; }
    [[nodiscard]] int ranks_on_node() const { return on_node_; }
    [[nodiscard]] std::uint64_t bytes_sent() const { return bytes_sent_; }

    std::vector<Bytes> exchange(std::vector<Bytes> messages) override {
        if (messages.size() != size())
            detail::refuse("messages must have ", size(), " entries, but has ", messages.size());
        return transfer([&](std::size_t to) -> Bytes& { return messages[to]; });
    }
    std::vector<Bytes> tell_all(Bytes message) override {
        return transfer([&](std::size_t /*to*/) -> Bytes& { return message; });
    }

    void together(const std::function<void()>& work) override {
        all_know_ = false;
        try {
            work();
            ask_after_others();
        } catch (...) {
            if (!all_know_) first_failure(current_failure());
            throw;
        }
    }

private:
    enum class Cause : char { none, misuse, memory, other };
    /// It allocates nothing, as memory may be what ran out.
    struct Failure {
        Cause cause = Cause::none;
        std::array<char, 2048> message{};
    };

    std::vector<Bytes> transfer(const std::function<Bytes&(std::size_t)>& message_to) {
        std::vector<std::uint64_t> sent(size()), expected(size());
        for (std::size_t r = 0; r < size(); ++r) sent[r] = r == rank() ? 0 : message_to(r).size();
        ask_after_others();
        MPI_Alltoall(sent.data(), 1, MPI_UINT64_T, expected.data(), 1, MPI_UINT64_T, own_);

        std::vector<Bytes> received(size());
        std::size_t pieces = 0;
        for (std::size_t r = 0; r < size(); ++r) {
            received[r].resize(expected[r]);
            pieces += sent[r] / piece_ + expected[r] / piece_ + 2;
            bytes_sent_ += sent[r];
        }
        std::vector<MPI_Request> requests;
        requests.reserve(pieces);
        ask_after_others();  // nothing below can throw

        const auto post = [&](const auto& start, Bytes& bytes, int other) {
            for (std::size_t first = 0; first < bytes.size(); first += piece_) {
                start(bytes.data() + first, int((std::min)(piece_, bytes.size() - first)), MPI_BYTE, other, 0, own_,
                      &requests.emplace_back());
            }
        };
        for (int shift = 1; shift < size_; ++shift) {
            const int from = (rank_ + size_ - shift) % size_, to = (rank_ + shift) % size_;
            post(MPI_Irecv, received[std::size_t(from)], from);
            post(MPI_Isend, message_to(std::size_t(to)), to);
        }
        MPI_Waitall(int(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
        received[rank()] = std::move(message_to(rank()));
        return received;
    }

    [[nodiscard]] Failure current_failure() const {
        const auto failure = [&](Cause cause, const char* what) {
            Failure made{cause};
            std::snprintf(made.message.data(), made.message.size(), "rank %d: %s", rank_, what);
            return made;
        };
        try {
            throw;
        } catch (const std::bad_alloc&) {
            return failure(Cause::memory, "");
        } catch (const std::invalid_argument& error) {
            return failure(Cause::misuse, error.what());
        } catch (const std::exception& error) {
            return failure(Cause::other, error.what());
        } catch (...) {
            return failure(Cause::other, "an exception of an unknown type");
        }
    }

    /// That of the lowest rank that has one.
    Failure first_failure(Failure failure) {
        int first = failure.cause == Cause::none ? size_ : rank_;
        MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, own_);
        all_know_ = first < size_;
        if (all_know_) MPI_Bcast(&failure, sizeof failure, MPI_BYTE, first, own_);
        return failure;
    }

    void ask_after_others() {
        const Failure failure = first_failure({});
        if (failure.cause == Cause::memory) throw std::bad_alloc();
        if (failure.cause == Cause::misuse) throw std::invalid_argument(failure.message.data());
        if (failure.cause == Cause::other) throw std::runtime_error(failure.message.data());
    }

    MPI_Comm own_ = MPI_COMM_NULL;
    int rank_ = 0, size_ = 1, on_node_ = 1, cores_ = 1;
    std::size_t piece_;
    std::uint64_t bytes_sent_ = 0;
    bool all_know_ = false;  // of the exception that is under way
};

}  // namespace faultline
