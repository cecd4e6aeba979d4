// What the tests of chebdpd.hpp share.
#ifndef WRAPPER_HPP
#define WRAPPER_HPP

#include <chebdpd.hpp>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "known.h"

inline void require(bool holds, const char *file, int line, const char *code) {
    if (holds) return;
    std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, code);
    std::exit(EXIT_FAILURE);
}

template <class Call> bool fails(int status, const char *words, Call call) {
    try {
        call();
    } catch (const chebdpd::Error &error) {
        return error.status() == status &&
               std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

#define CHECK(...) require(__VA_ARGS__, __FILE__, __LINE__, #__VA_ARGS__)
#define CLOSE(found, expected) CHECK(std::abs((found) / (expected) - 1) < 2e-4)
#define FAILS(status, words, ...) CHECK(fails(status, words, [&] { __VA_ARGS__; }))

void collisions();
void processes();
void sources();
void studies();

#endif
