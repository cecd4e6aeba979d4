// The C++ header is installed with all that it includes, and C++ links against the C calls.
#include <chebdpd.hpp>

#include "main_job.c"
