#include "solver/input/bytes/decompress.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <new>
#include <span>

namespace wvc::input {
namespace {

using namespace std::string_view_literals;

// A decoder reads one stream. Its `step` says how far it got, and how much of the two buffers it left.
struct Step {
  bool valid;
  bool ended;
  std::size_t in_left;
  std::size_t out_left;
};

void require_memory(bool success) {
  if (!success) throw std::bad_alloc();
}

// zlib, libbz2 and liblzma have the same four fields, in their own types.
template <class Stream>
void point(Stream& stream, std::string_view in, std::span<char> out) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = in.size();
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = out.size();
}

struct Gzip {
  Gzip() { require_memory(inflateInit2(&stream, 16 + MAX_WBITS) == Z_OK); }
  ~Gzip() { inflateEnd(&stream); }
  Step step(std::string_view in, std::span<char> out) {
    point(stream, in, out);
    const int code = inflate(&stream, Z_NO_FLUSH);
    require_memory(code != Z_MEM_ERROR);
    return {code == Z_OK || code == Z_BUF_ERROR, code == Z_STREAM_END, stream.avail_in, stream.avail_out};
  }
  z_stream stream{};
};

struct Bzip2 {
  Bzip2() { require_memory(BZ2_bzDecompressInit(&stream, 0, 0) == BZ_OK); }
  ~Bzip2() { BZ2_bzDecompressEnd(&stream); }
  Step step(std::string_view in, std::span<char> out) {
    point(stream, in, out);
    const int code = BZ2_bzDecompress(&stream);
    require_memory(code != BZ_MEM_ERROR);
    return {code == BZ_OK, code == BZ_STREAM_END, stream.avail_in, stream.avail_out};
  }
  bz_stream stream{};
};

struct Xz {
  static constexpr std::uint64_t kMostMemory = std::uint64_t{1} << 29;  // The strongest preset needs an eighth of it.
  Xz() { require_memory(lzma_stream_decoder(&stream, kMostMemory, 0) == LZMA_OK); }
  ~Xz() { lzma_end(&stream); }
  Step step(std::string_view in, std::span<char> out) {
    point(stream, in, out);
    const lzma_ret code = lzma_code(&stream, LZMA_RUN);
    require_memory(code != LZMA_MEM_ERROR);
    return {code == LZMA_OK || code == LZMA_BUF_ERROR, code == LZMA_STREAM_END, stream.avail_in, stream.avail_out};
  }
  lzma_stream stream{};
};

struct Zstd {
  // The window is only reserved, and is filled no faster than the text, which has its own limit.
  Zstd() {
    require_memory(stream != nullptr);
    ZSTD_DCtx_setParameter(stream, ZSTD_d_windowLogMax, ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~Zstd() { ZSTD_freeDStream(stream); }
  Step step(std::string_view in, std::span<char> out) const {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t code = ZSTD_decompressStream(stream, &to, &from);
    return {ZSTD_isError(code) == 0, code == 0, from.size - from.pos, to.size - to.pos};
  }
  ZSTD_DStream* stream = ZSTD_createDStream();
};

template <class Decoder>
std::string unpack(const Source& source, const std::string& kind) {
  constexpr std::size_t kMostAtOnce = 1 << 30;  // Two of the libraries count in 32 bits.
  std::string text;
  std::array<char, 1 << 16> block;
  // Zero bytes after a stream are padding.
  for (std::string_view rest = source.text; !rest.empty();
       rest.remove_prefix(std::min(rest.find_first_not_of('\0'), rest.size()))) {
    Decoder decoder;
    for (bool ended = false; !ended;) {
      const std::string_view in = rest.substr(0, kMostAtOnce);
      const Step step = decoder.step(in, block);
      ended = step.ended;
      if (!ended && !step.valid) source.fail("the " + kind + " data is damaged, or needs too much memory");
      if (!ended && step.in_left == in.size() && step.out_left == block.size()) {
        source.fail("the " + kind + " data ends early: the file is truncated");
      }
      rest.remove_prefix(in.size() - step.in_left);
      text.append(block.data(), block.size() - step.out_left);
      if (text.size() > memory_budget(source.options) / 2) source.fail("the unpacked text does not fit in memory");
    }
  }
  return text;
}

// zstd has sixteen magic numbers for a frame that holds no text.
bool is_skippable_frame(std::string_view text) {
  return text.size() > 3 && (text[0] & 0xF0) == 0x50 && text.substr(1, 3) == "\x2A\x4D\x18";
}

}  // namespace

bool decompress(Source& source, std::string& storage) {
  const std::string_view text = source.text;
  if (text.starts_with("\x1F\x8B")) {
    storage = unpack<Gzip>(source, "gzip");
  } else if (text.starts_with("BZh") && text.size() > 3 && text[3] >= '1' && text[3] <= '9') {
    storage = unpack<Bzip2>(source, "bzip2");
  } else if (text.starts_with("\xFD\x37zXZ\0"sv)) {
    storage = unpack<Xz>(source, "xz");
  } else if (text.starts_with("\x28\xB5\x2F\xFD") || is_skippable_frame(text)) {
    storage = unpack<Zstd>(source, "zstd");
  } else {
    return false;
  }
  source.text = storage;
  return true;
}

}  // namespace wvc::input
