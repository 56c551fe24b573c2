#include "output_files.hpp"

#include "capvol/error.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>

namespace capvol::cli {

void require_absent(const std::filesystem::path& path, const std::string& advice) {
    if (std::error_code ignored; exists(symlink_status(path, ignored)))
        throw BadInput(path.string() + " exists already" + advice);
}

void write_new_file(const std::filesystem::path& path, const std::string& text) {
    std::FILE* file = std::fopen(path.c_str(), "wx");
    bool is_written = file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
    is_written = file != nullptr && std::fclose(file) == 0 && is_written;
    if (!is_written)
        throw BadInput("cannot write " + path.string() + ": " + std::strerror(errno));
}

} // namespace capvol::cli
