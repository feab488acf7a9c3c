// IEEE 754 binary16.
//
// Decoding moves the exponent and fraction to their places in a float and adds the difference of the
// biases. Infinities and NaNs get it twice, which fills the exponent; subnormals are an integer times 2^-24.
//
// Encoding lets the FPU round: adding a power of two whose last place is the half's last place leaves the
// rounded significand in the sum's low bits. A carry out of it steps the exponent, as it should.
#include <cmath>

#include "bytewright/endian.hpp"
#include "driver.hpp"
#include "simd.hpp"

namespace bytewright::endian {

using namespace simd;

namespace {

constexpr std::uint32_t sign_bit = 0x8000;
constexpr std::uint32_t infinity = 0x7C00;
constexpr std::uint32_t quiet_nan = 0x7E00;
constexpr std::uint32_t smallest_normal = 0x0400;
constexpr std::uint32_t rebias = (127 - 15) << 23;

std::uint32_t to_float_bits(std::uint32_t half) {
  const std::uint32_t size = half & ~sign_bit;
  const float subnormal = static_cast<float>(size) * 0x1p-24F;
  const std::uint32_t normal = (size << 13) + (size >= infinity ? 2 * rebias : rebias);
  return (half & sign_bit) << 16 | (size < smallest_normal ? load_scalar<std::uint32_t>(&subnormal) : normal);
}

Vector to_floats(Vector halves) {
  const Vector size = without(halves, splat32<sign_bit>());
  const Vector subnormal = wasm_f32x4_mul(wasm_f32x4_convert_i32x4(size), wasm_f32x4_splat(0x1p-24F));
  const Vector bias = wasm_i32x4_add(splat32<rebias>(), wasm_i32x4_ge(size, splat32<infinity>()) & splat32<rebias>());
  const Vector normal = wasm_i32x4_add(wasm_i32x4_shl(size, 13), bias);
  return wasm_i32x4_shl(halves ^ size, 16) | select(less32(size, splat32<smallest_normal>()), subnormal, normal);
}

std::uint32_t to_half(double value) {
  if (std::isnan(value)) return quiet_nan;
  const double size = std::min(std::fabs(value), 0x1p16);
  const double normal = std::max(size, 0x1p-14);
  const std::uint64_t exponent = load_scalar<std::uint64_t>(&normal) >> 52;
  const std::uint64_t power = (exponent + 42) << 52;
  const double sum = size + load_scalar<double>(&power);
  const auto half = static_cast<std::uint32_t>(load_scalar<std::uint64_t>(&sum) + ((exponent - 1009) << 10));
  return half | (std::signbit(value) ? sign_bit : 0);
}

/// Each half is in the low bits of its 64-bit lane.
Vector to_halves(Vector values) {
  const Vector size = wasm_f64x2_pmin(wasm_f64x2_abs(values), wasm_f64x2_splat(0x1p16));
  const Vector exponent = wasm_u64x2_shr(wasm_f64x2_pmax(size, wasm_f64x2_splat(0x1p-14)), 52);
  const Vector sum = wasm_f64x2_add(size, wasm_i64x2_shl(wasm_i64x2_add(exponent, splat64<42>()), 52));
  const Vector half = wasm_i64x2_add(sum, wasm_i64x2_shl(wasm_i64x2_sub(exponent, splat64<1009>()), 10));
  const Vector sign = wasm_u64x2_shr(values, 48) & splat64<sign_bit>();
  return select(wasm_f64x2_ne(values, values), splat64<quiet_nan>(), half | sign);
}

}  // namespace

Result decode_float16(Order order, Input in, std::span<float> out, Path path) {
  const std::size_t low = position(order, 2, 0);
  const Vector control = make_control([=](std::size_t i) { return i % 4 < 2 ? i / 4 * 2 + (i % 2 ^ low) : width; });
  const auto block = [=](const std::uint8_t* from, float* to) {
    store(to, to_floats(swizzle(wasm_v128_load64_zero(from), control)));
    return true;
  };
  const auto item = [=](const std::uint8_t* from, float* to) {
    store_scalar(to, to_float_bits(from[low] | std::uint32_t{from[low ^ 1]} << 8));
    return true;
  };
  return drive_fixed(path, {2, 1}, {8, 4}, in, out, block, item);
}

Result encode_float16(Order order, std::span<const double> in, Output out, Path path) {
  const std::size_t low = position(order, 2, 0);
  const Vector control = make_control([=](std::size_t i) { return i / 2 * 4 + (i % 2 ^ low); });
  const auto block = [=](const double* from, std::uint8_t* to) {
    const Vector halves = unzip32(to_halves(load(from)), to_halves(load(from + 2))).first;
    store(to, swizzle(halves, control));
    return true;
  };
  const auto item = [=](const double* from, std::uint8_t* to) {
    const std::uint32_t half = to_half(*from);
    to[low] = static_cast<std::uint8_t>(half);
    to[low ^ 1] = static_cast<std::uint8_t>(half >> 8);
    return true;
  };
  return drive_fixed(path, {1, 2}, {4, width}, in, out, block, item);
}

}  // namespace bytewright::endian
