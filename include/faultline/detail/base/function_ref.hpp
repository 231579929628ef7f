// A callable that is passed to a function which is no template. Each kind of std::function is far slower to compile.
#pragma once

namespace faultline::detail {

template <class Signature>
class FunctionRef;

/// The callable must outlive it, so it suits arguments alone.
template <class Return, class... Arguments>
class FunctionRef<Return(Arguments...)> {
public:
    template <class Callable>
    FunctionRef(const Callable& callable)  // NOLINT(*-explicit-*)
        : callable_(&callable), call_([](const void* called, Arguments... arguments) -> Return {
              return (*static_cast<const Callable*>(called))(arguments...);
          }) {}

    Return operator()(Arguments... arguments) const { return call_(callable_, arguments...); }

private:
    const void* callable_;
    Return (*call_)(const void*, Arguments...);
};

}  // namespace faultline::detail
