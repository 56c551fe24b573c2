#pragma once

#if __cplusplus < 202002L
#error "capvol needs C++20: compile with -std=c++20"
#endif

/// Marks what the shared library exports. Everything else is hidden.
#define CAPVOL_API __attribute__((visibility("default")))
