#include "bytewright/varint.hpp"

#include "driver.hpp"
#include "varint/decode_simd.hpp"
#include "varint/doubles_simd.hpp"
#include "varint/encode_simd.hpp"
#include "varint/scalar.hpp"
#include "varint/small_simd.hpp"

namespace bytewright::varint {

namespace {

template <class T>
using LaneOf = std::conditional_t<sizeof(T) == 8, std::uint64_t, std::uint32_t>;

/// A run of small values, then one batch of any.
template <class T>
[[gnu::noinline]] Progress encode_step(Format format, std::span<const T> in, Output out) {
  using Lane = LaneOf<T>;
  const Progress small = encode_small(scheme_of(format), in, out);
  const auto batch = specialise(format, []<Format known>() { return &VectorEncoder<known, Lane>::run; });
  const std::span lanes(reinterpret_cast<const Lane*>(in.data()), in.size());
  return small + batch(lanes.subspan(small.consumed), std::is_signed_v<T>, out.subspan(small.produced));
}

Progress encode_step(Format format, std::span<const double> in, Output out) {
  const std::size_t count = std::min(in.size(), encode_batch) / 4 * 4;
  if (std::array<std::int32_t, encode_batch> narrow; to_integers(in.data(), count, narrow.data()) == count) {
    return encode_step<std::int32_t>(format, {narrow.data(), count}, out);
  }
  std::array<std::int64_t, encode_batch> wide;
  return encode_step<std::int64_t>(format, {wide.data(), to_integers(in.data(), count, wide.data())}, out);
}

/// A run of one-byte items, then one batch of any.
template <class T>
Progress decode_step(Format format, Input in, std::span<T> out, Rules rules) {
  const Progress small = decode_small(scheme_of(format), in, out);
  const std::span<T> room = out.subspan(small.produced);
  Batch batch;
  const std::size_t count = std::min(batch.index(in.subspan(small.consumed)), room.size()) / 4 * 4;
  if (rules.padding == Padding::reject && batch.has_padding(scheme_of(format))) return small;
  const auto items = specialise(format, []<Format known>() { return &VectorDecoder<known, LaneOf<T>>::run; });
  std::size_t decoded = items(batch, count, rules.max_bytes, std::is_signed_v<T>, room.data()) ? count : 0;
  if constexpr (std::is_floating_point_v<T>) decoded = to_doubles(room.data(), decoded);
  return small + Progress{batch.starts()[decoded], decoded};
}

template <class In, class Out, class Step>
Progress while_advancing(std::span<const In> in, std::span<Out> out, Step step) {
  for (Progress done;;) {
    const Progress next = step(in.subspan(done.consumed), out.subspan(done.produced));
    done = done + next;
    if (next.consumed == 0 || done.consumed == in.size()) return done;
  }
}

}  // namespace

template <Value T>
Result encode(Format format, std::span<const T> in, Output out, Path path) {
  using Values = std::span<const T>;
  const auto step = [=](Values rest, Output room) { return encode_step(format, rest, room); };
  return drive(
      path, in, out, [=](Values rest, Output room) { return while_advancing(rest, room, step); },
      [=](Values rest, Output room) { return scalar::encode(scheme_of(format), rest, room); });
}

template <Value T>
Result decode(Format format, Input in, std::span<T> out, Rules rules, Path path) {
  const auto step = [=](Input rest, std::span<T> room) { return decode_step(format, rest, room, rules); };
  return drive(
      path, in, out, [=](Input rest, std::span<T> room) { return while_advancing(rest, room, step); },
      [=](Input rest, std::span<T> room) { return scalar::decode(scheme_of(format), rest, room, rules); });
}

Result skip(Format format, Input in, std::size_t count, Path path) {
  Progress done;
  // A block with no end in it stops the vector loop, so only `frame` has to know the limit on length.
  const auto skip_blocks = [&] {
    for (std::size_t at = done.consumed; at + simd::width <= in.size(); at += simd::width) {
      const unsigned ends = simd::top_bits(simd::load(&in[at])) ^ 0xFFFFU;
      if (ends == 0 || simd::count_bits(ends) > count - done.produced) return;
      done = {at + static_cast<std::size_t>(std::bit_width(ends)), done.produced + simd::count_bits(ends)};
    }
  };
  for (;;) {
    if (path == Path::simd) skip_blocks();
    if (done.consumed == in.size()) return {Status::ok, done.consumed, done.produced};
    if (done.produced == count) return {Status::needs_room, done.consumed, done.produced};
    const Frame item = frame(scheme_of(format), in.subspan(done.consumed), Padding::accept);
    if (item.status != Status::ok) return {item.status, done.consumed, done.produced, item.bytes.size()};
    done = done + Progress{item.bytes.size(), 1};
  }
}

template Result encode(Format, std::span<const std::uint32_t>, Output, Path);
template Result encode(Format, std::span<const std::int32_t>, Output, Path);
template Result encode(Format, std::span<const std::uint64_t>, Output, Path);
template Result encode(Format, std::span<const std::int64_t>, Output, Path);
template Result encode(Format, std::span<const double>, Output, Path);
template Result decode(Format, Input, std::span<std::uint32_t>, Rules, Path);
template Result decode(Format, Input, std::span<std::int32_t>, Rules, Path);
template Result decode(Format, Input, std::span<std::uint64_t>, Rules, Path);
template Result decode(Format, Input, std::span<std::int64_t>, Rules, Path);
template Result decode(Format, Input, std::span<double>, Rules, Path);

}  // namespace bytewright::varint
