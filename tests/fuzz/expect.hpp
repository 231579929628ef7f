// A broken promise ends the process, which is how libFuzzer learns of it.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace fuzz {

inline void expect(bool kept, const char* promise) {
    if (kept) return;
    std::fprintf(stderr, "broken promise: %s\n", promise);
    std::abort();
}

}  // namespace fuzz
