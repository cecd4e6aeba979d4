// Errors, ownership and the calling of C. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_BASE_HPP
#define CHEBDPD_CPP_BASE_HPP

#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <functional>
#include <initializer_list>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "../chebdpd.h"

namespace chebdpd {

/// what() names the cause, and status() is one of CDPD_ERROR_*.
class Error : public std::runtime_error {
public:
    Error(int status, const std::string &message) : std::runtime_error(message), status_(status) {}
    int status() const noexcept { return status_; }

private:
    int status_;
};

struct Estimate {
    double value, error;
};

struct SumRule {
    double value, error, expected;
};

struct Uncertainty {
    double central, plus, minus;
};

namespace detail {

using Doubles = std::vector<double>;

// An exception waits here while the library returns from the call that ran the callback.
inline std::exception_ptr &pending() {
    static thread_local std::exception_ptr exception;
    return exception;
}

template <class Body> int guard(Body body) noexcept {
    try {
        body();
        return 0;
    } catch (...) {
        pending() = std::current_exception();
        return 1;
    }
}

inline void check(int status) {
    if (status == CDPD_OK) return;
    std::exception_ptr thrown;
    std::swap(thrown, pending());
    if (thrown) std::rethrow_exception(thrown);
    throw Error(status, cdpd_last_error());
}

// The C function's last argument, as a return value.
template <class T, class Call, class... Args> T result(Call call, Args... args) {
    T out;
    check(call(args..., &out));
    return out;
}

template <class Array, class Call, class... Args> Array filled(Array out, Call call, Args... args) {
    check(call(args..., out.data()));
    return out;
}

template <class Call, class... Args> Estimate estimate(Call call, Args... args) {
    Estimate out;
    check(call(args..., &out.value, &out.error));
    return out;
}

template <class Call, class... Args>
std::vector<Estimate> estimates(std::size_t n, Call call, Args... args) {
    Doubles values(n), errors(n);
    check(call(args..., values.data(), errors.data()));
    std::vector<Estimate> out(n);
    for (std::size_t i = 0; i < n; i++) out[i] = {values[i], errors[i]};
    return out;
}

template <class Call, class... Args> SumRule sum_rule(Call call, Args... args) {
    SumRule out;
    check(call(args..., &out.value, &out.error, &out.expected));
    return out;
}

// With room to spare, since other threads may add to a summary meanwhile.
template <class Call, class... Args> std::string text(Call call, Args... args) {
    std::vector<char> out(result<std::size_t>(call, args..., std::size_t(0), nullptr) + 4096);
    check(call(args..., out.size(), out.data(), nullptr));
    return out.data();
}

template <class Call, class... Args> std::vector<std::string> lines(Call call, Args... args) {
    const std::string all = text(call, args...);
    std::vector<std::string> out;
    for (std::size_t start = 0; start < all.size(); start += out.back().size() + 1)
        out.push_back(all.substr(start, all.find('\n', start) - start));
    return out;
}

// C would silently end the text at a NUL.
inline const char *c_string(const std::string &text) {
    if (text.find('\0') == std::string::npos) return text.c_str();
    throw Error(CDPD_ERROR_ARGUMENT, "a string has a NUL byte after \"" +
                                         std::string(text.c_str()) + "\"");
}

inline std::size_t common_size(std::initializer_list<std::size_t> sizes) {
    const auto range = std::minmax(sizes);
    if (range.first == range.second) return range.first;
    throw Error(CDPD_ERROR_ARGUMENT, "the arrays are for different numbers of elements, from " +
                                         std::to_string(range.first) + " to " +
                                         std::to_string(range.second));
}

inline std::size_t slot(int pid) {
    if (pid == 21) return 6;
    if (-6 <= pid && pid <= 6) return static_cast<std::size_t>(pid + 6);
    throw Error(CDPD_ERROR_ARGUMENT,
                "pid = " + std::to_string(pid) + ", but must be -6 to 6 or 21");
}

// A vector of fixed arrays, as the flat array that C wants.
template <class Row> const double *flat(const std::vector<Row> &rows) {
    return reinterpret_cast<const double *>(rows.data());
}
template <class Row> double *flat(std::vector<Row> &rows) {
    return reinterpret_cast<double *>(rows.data());
}

template <class Function> void *user(const Function &function) {
    return const_cast<Function *>(&function);
}
template <class Function> const Function &callback(void *user) {
    return *static_cast<const Function *>(user);
}

template <class C, void (*Free)(C *)> class Handle {
public:
    /// Empty until it is assigned to.
    Handle() = default;
    /// Takes over a handle from C.
    explicit Handle(C *handle) : handle_(handle, Free) {}
    /// Lends the handle to C.
    const C *get() const noexcept { return handle_.get(); }
    explicit operator bool() const noexcept { return get() != nullptr; }

protected:
    template <class Call, class... Args> static C *make(Call call, Args... args) {
        return result<C *>(call, args...);
    }
    template <class Call, class... Args> double number(Call call, Args... args) const {
        return result<double>(call, get(), args...);
    }
    C *edit() noexcept { return handle_.get(); }

private:
    std::shared_ptr<C> handle_;
};

// For what can be changed: a copy would change with its original.
struct MoveOnly {
    MoveOnly() = default;
    MoveOnly(MoveOnly &&) = default;
    MoveOnly &operator=(MoveOnly &&) = default;
};

} // namespace detail

} // namespace chebdpd

#endif
