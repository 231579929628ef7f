// The cores on which this process may run. A batch system or mpirun binds it to fewer than the machine has.
#pragma once

#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <thread>

namespace faultline::detail {

using Cores = std::bitset<1024>;  ///< as many as Linux lists by default

inline Cores allowed_cores() {
    Cores cores;
#ifdef CPU_ISSET
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        for (std::size_t core = 0; core < cores.size(); ++core) cores[core] = CPU_ISSET(core, &allowed) != 0;
        return cores;
    }
#endif
    const std::size_t count = std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, cores.size());
    return cores.set() >> (cores.size() - count);
}

/// Options::threads as a number.
inline int threads_allowed(int threads) { return threads > 0 ? threads : int(allowed_cores().count()); }

}  // namespace faultline::detail
