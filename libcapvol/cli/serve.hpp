#pragma once

namespace capvol::cli {

/// Answers each line of standard input with one line of standard output, until the input ends.
void serve();

} // namespace capvol::cli
