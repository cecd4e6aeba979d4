// chebdpd for C++11 and later. cdpd_table_xxf is Table::xxf, and so on: chebdpd.h says what each
// call computes. A failure throws chebdpd::Error, or else what your callback threw.

#ifndef CHEBDPD_HPP
#define CHEBDPD_HPP

#include "chebdpd_cpp/collision.hpp"
#include "chebdpd_cpp/dpd.hpp"
#include "chebdpd_cpp/general.hpp"
#include "chebdpd_cpp/inputs.hpp"
#include "chebdpd_cpp/process.hpp"
#include "chebdpd_cpp/study.hpp"
#include "chebdpd_cpp/table.hpp"

#endif
