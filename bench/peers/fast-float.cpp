// fast-float: the least that a reader of numbers must do. Reads standard input, whose numbers have
// one character between them, into an array of doubles with fast_float. Prints "SECONDS COUNT".
// The clock starts when the text is in memory.
#include <chrono>
#include <cstdio>
#include <fast_float/fast_float.h>
#include <memory>
#include <sys/stat.h>

int main() {
    struct stat status;
    if (fstat(0, &status) != 0) {
        return 1;
    }
    const std::size_t size = status.st_size;
    const std::unique_ptr<char[]> text(new char[size]);
    const std::unique_ptr<double[]> values(new double[size / 2 + 1]);
    const char *const end = text.get() + std::fread(text.get(), 1, size, stdin);
    const auto start = std::chrono::steady_clock::now();
    std::size_t count = 0;
    for (const char *at = text.get(); at < end; count++) {
        const auto result = fast_float::from_chars(at, end, values[count]);
        if (result.ec != std::errc()) {
            return 1;
        }
        at = result.ptr + 1;
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::printf("%.9f %zu\n", seconds.count(), count);
    return count == 0 || values[count / 2] > 1e300; // so that the values must be stored
}
