// The one loop that joins a vector kernel to its scalar twin.
#pragma once

#include <algorithm>

#include "bytewright/result.hpp"

namespace bytewright {

/// How far a vector kernel got. It has no status: it just stops before anything that it is unsure of.
struct Progress {
  std::size_t consumed = 0;
  std::size_t produced = 0;

  friend Progress operator+(Progress a, Progress b) { return {a.consumed + b.consumed, a.produced + b.produced}; }
};

/// Runs `vector` as far as it goes, lets `scalar` take the next few items, and repeats. Only `scalar`
/// reports faults, so the two paths cannot disagree about one.
template <class In, class Out, class VectorKernel, class ScalarKernel>
Result drive(Path path, std::span<const In> in, std::span<Out> out, VectorKernel vector, ScalarKernel scalar) {
  // A turn is rationed by output, which leaves the true end of the input in sight. Any item fits in it.
  constexpr std::size_t scalar_turn = 32;
  Progress done;
  for (;;) {
    if (path == Path::simd) done = done + vector(in.subspan(done.consumed), out.subspan(done.produced));
    const std::size_t room = out.size() - done.produced;
    const std::size_t turn = path == Path::simd ? std::min(room, scalar_turn) : room;
    const Result step = scalar(in.subspan(done.consumed), out.subspan(done.produced, turn));
    done = done + Progress{step.consumed, step.produced};
    if (step.status != Status::needs_room || turn == room) {
      return {step.status, done.consumed, done.produced, step.rejected};
    }
  }
}

/// The sizes of one item, in elements of the input and of the output.
struct Stride {
  std::size_t in;
  std::size_t out;
};

/// The scalar loop for items of a fixed size. `convert(from, to)` returns whether the value fits.
template <class In, class Out, class Convert>
Result each_item(Stride item, std::span<const In> in, std::span<Out> out, Convert convert) {
  Result result;
  for (; result.consumed < in.size(); result.consumed += item.in, result.produced += item.out) {
    if (in.size() - result.consumed < item.in) {
      result.status = Status::needs_input;
    } else if (out.size() - result.produced < item.out) {
      result.status = Status::needs_room;
    } else if (!convert(&in[result.consumed], &out[result.produced])) {
      result.status = Status::range;
    }
    if (result.status != Status::ok) break;
  }
  return result;
}

/// The vector loop for blocks of a fixed size, each of which touches `reach` and advances by `block`.
template <class In, class Out, class Convert>
Progress each_block(Stride block, Stride reach, std::span<const In> in, std::span<Out> out, Convert convert) {
  if (in.size() < reach.in || out.size() < reach.out) return {};
  std::size_t left = std::min((in.size() - reach.in) / block.in, (out.size() - reach.out) / block.out) + 1;
  const In* from = in.data();
  Out* to = out.data();
  for (; left > 0 && convert(from, to); --left) {
    from += block.in;
    to += block.out;
  }
  return {static_cast<std::size_t>(from - in.data()), static_cast<std::size_t>(to - out.data())};
}

/// A whole kernel for items of a fixed size, of which `block` converts four at once.
template <class In, class Out, class Block, class Item>
Result drive_fixed(Path path, Stride size, Stride reach, std::span<const In> in, std::span<Out> out, Block block,
                   Item item) {
  using Rest = std::span<const In>;
  using Room = std::span<Out>;
  return drive(
      path, in, out,
      [=](Rest rest, Room room) { return each_block({4 * size.in, 4 * size.out}, reach, rest, room, block); },
      [=](Rest rest, Room room) { return each_item(size, rest, room, item); });
}

}  // namespace bytewright
