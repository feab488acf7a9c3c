// Misty's blob: a string of bits, high bit first. Lengths, positions and the offsets of errors count bits.
#pragma once

#include <random>

#include "bytewright/bits.hpp"
#include "bytewright/library/dec64.hpp"
#include "bytewright/library/text.hpp"
#include "bytewright/library/varints.hpp"

namespace bytewright {

struct FieldOptions {
  /// By default a field is signed if it has 56 bits or more, so that any fit survives in one.
  std::optional<bool> is_signed = std::nullopt;
};

/// A blob can only be appended to until `stone()` is called, and after that only read. A write to a stone blob throws
/// `state`. A read gives `std::nullopt` if the blob is not stone, or if the item runs past its end.
class BitBlob {
 public:
  BitBlob() = default;
  explicit BitBlob(std::size_t capacity) { bytes_.reserve(bytes_for(capacity)); }

  [[nodiscard]] static BitBlob filled(std::size_t length, Integer bit) {
    return {Bytes(bytes_for(length), detail::check_fits(bit, 1, false) == 1 ? 0xFF : 0), length};
  }

  /// Each call of `generator` returns a fit, which gives 56 bits.
  template <std::invocable Generator>
  [[nodiscard]] static BitBlob random(std::size_t length, Generator generator) {
    BitBlob blob(length);
    while (blob.length() < length) blob.write_fit(generator(), fit_bits);
    return {std::move(blob.bytes_), length};
  }

  [[nodiscard]] static BitBlob random(std::size_t length) {
    std::random_device device;
    std::uniform_int_distribution<std::int64_t> any;
    return random(length, [&] { return any(device) << 8 >> 8; });
  }

  /// A stone blob of the first `length` bits of `bytes`, by default all of them.
  [[nodiscard]] static BitBlob from_bytes(Input bytes, std::optional<std::size_t> length = std::nullopt) {
    const std::size_t bits = detail::check_range(0, length, 8 * bytes.size(), "bit");
    const Input used = bytes.first(bytes_for(bits));
    return std::move(BitBlob({used.begin(), used.end()}, bits).stone());
  }

  /// The bits that `write_kim` takes for a fit, or `std::nullopt` for an integer that is no fit.
  [[nodiscard]] static std::optional<std::size_t> kim_length(Integer value) {
    std::array<std::uint8_t, detail::max_short_varint> item{};
    if (!value.fits(fit_bits, true)) return std::nullopt;
    return 8 * detail::encode_varint(value, Format::kim, item);
  }

  /// The bits that `write_text` takes.
  [[nodiscard]] static std::size_t kim_length(std::string_view string) { return BitBlob().write_text(string).length(); }
  [[nodiscard]] static std::size_t kim_length(std::same_as<bool> auto /*logical*/) { return 1; }

  [[nodiscard]] std::size_t length() const { return bytes_.empty() ? 0 : 8 * bytes_.size() - spare_; }
  [[nodiscard]] bool is_stone() const { return is_stone_; }
  /// The last byte is filled with zeros.
  [[nodiscard]] Bytes to_bytes() const { return bytes_; }

  /// Compares the bits, whether or not either is stone.
  [[nodiscard]] friend bool operator==(const BitBlob& a, const BitBlob& b) {
    return a.length() == b.length() && a.bytes_ == b.bytes_;
  }

  BitBlob& stone() {
    is_stone_ = true;
    return *this;
  }

  /// A copy of some bits, which is not stone. Throws `bounds`.
  [[nodiscard]] BitBlob copy(std::size_t from = 0, std::optional<std::size_t> to = std::nullopt) const {
    const std::size_t count = detail::check_range(from, to, length(), "bit");
    return {bytes_at(from, bytes_for(count)), count};
  }

  BitBlob& write_bit(Integer bit) { return write_fit(bit, 1); }

  /// Writes a field of 0 to 64 bits. Throws `range` if `value` does not fit it.
  BitBlob& write_fit(Integer value, std::size_t width, FieldOptions options = {}) {
    check_not_stone();
    const std::uint64_t bits = detail::check_fits(value, width, is_signed_field(width, options));
    std::array<std::uint8_t, 8> field{};
    if (width > 0) detail::store(field.data(), bits << (64 - width), Order::big);
    return append(field, width);
  }

  /// Throws `range` unless `fit` is from -2^55 to 2^55 - 1.
  BitBlob& write_kim(Integer fit) {
    check_not_stone();
    detail::check_fits(fit, fit_bits, true);
    std::array<std::uint8_t, detail::max_short_varint> item{};
    return append(item, 8 * detail::encode_varint(fit, Format::kim, item));
  }

  BitBlob& write_kim(std::string_view character) {
    check_not_stone();
    if (detail::count_code_points(character) != 1) throw Error(ErrorCode::range, "Expected a single character");
    const Bytes item = text::encode(character, Encoding::kim);
    return append(item, 8 * item.size());
  }

  /// Writes the number of characters as a Kim, and then each character as one.
  BitBlob& write_text(std::string_view string) {
    check_not_stone();
    const Bytes characters = text::encode(string, Encoding::kim);
    return write_kim(detail::count_code_points(string)).append(characters, 8 * characters.size());
  }

  /// Takes anything that `Dec64::from` does.
  BitBlob& write_dec64(const auto& value) {
    check_not_stone();
    return write_fit(Dec64::from(value).bits(), 64, {.is_signed = false});
  }

  BitBlob& write_blob(const BitBlob& other) {
    check_not_stone();
    if (&other == this) return append(to_bytes(), length());
    return append(other.bytes_, other.length());
  }

  /// Writes a 1, and then zeros up to a multiple of `block_size`.
  BitBlob& write_pad(std::size_t block_size) {
    check_not_stone();
    check_block_size(block_size);
    const std::size_t count = block_size - length() % block_size;
    Bytes pad(bytes_for(count));
    pad[0] = 0x80;
    return append(pad, count);
  }

  [[nodiscard]] std::optional<bool> read_logical(std::size_t from) const {
    const auto bit = read_fit(from, 1);
    return bit ? std::optional(*bit == 1) : std::nullopt;
  }

  /// Throws `overflow` if the field does not fit `T`, as an unsigned one of 64 bits may not.
  template <WholeNumber T = std::int64_t>
  [[nodiscard]] std::optional<T> read_fit(std::size_t from, std::size_t width, FieldOptions options = {}) const {
    const bool is_signed = is_signed_field(width, options);
    if (!can_read(from, width)) return std::nullopt;
    if (width == 0) return T{0};
    std::array<std::uint8_t, 9> field{};
    copy_bytes_at(from, bytes_for(width), field);
    const auto raised = detail::load<std::uint64_t>(field.data(), Order::big);
    const std::size_t spare = 64 - width;
    return detail::narrow<T>(is_signed ? Integer(static_cast<std::int64_t>(raised) >> spare) : raised >> spare, from);
  }

  /// Throws `overflow` if the Kim needs more than 64 bits.
  [[nodiscard]] std::optional<std::int64_t> read_kim(std::size_t from) const {
    const auto [value, result] = decode_kim(from);
    if (result.produced == 1) return value;
    if (result.status == Status::needs_input) return std::nullopt;
    detail::throw_bad_varint<std::int64_t>(result.status, from);
  }

  /// Throws `malformed` for a negative count or a bad character.
  [[nodiscard]] std::optional<std::string> read_text(std::size_t from) const {
    const auto [count, result] = decode_kim(from);
    if (result.status == Status::limit) detail::throw_bad_varint<std::int64_t>(result.status, from);
    // Kim's sign is a first byte of 0x80.
    if (count < 0 || (result.status == Status::overflow && read_fit(from, 8) == 0x80)) {
      throw Error(ErrorCode::malformed, "Expected the count of a text, got a negative number", from);
    }
    const std::size_t start = from + 8 * result.consumed;
    const auto characters = static_cast<std::size_t>(count);
    if (result.produced == 0 || characters > bytes_after(start)) return std::nullopt;
    return decode_characters(start, characters);
  }

  [[nodiscard]] std::optional<Dec64> read_dec64(std::size_t from) const {
    const auto bits = read_fit<std::uint64_t>(from, 64, {.is_signed = false});
    return bits ? std::optional(Dec64::from_bits(*bits)) : std::nullopt;
  }

  /// A stone copy of some bits.
  [[nodiscard]] std::optional<BitBlob> read_blob(std::size_t from = 0,
                                                 std::optional<std::size_t> to = std::nullopt) const {
    const std::size_t end = to.value_or(length());
    if (from > end || !can_read(from, end - from)) return std::nullopt;
    return std::move(copy(from, end).stone());
  }

  /// Whether the bits from `from` on are what `write_pad` would have written there.
  [[nodiscard]] bool is_pad(std::size_t from, std::size_t block_size) const {
    check_block_size(block_size);
    if (!can_read(from, 1) || length() % block_size != 0 || length() - from > block_size) return false;
    return copy(from) == BitBlob().write_pad(length() - from);
  }

 private:
  static constexpr std::size_t fit_bits = 56;

  static constexpr std::size_t bytes_for(std::size_t bits) { return bits / 8 + (bits % 8 == 0 ? 0 : 1); }

  static bool is_signed_field(std::size_t width, FieldOptions options) {
    if (width > 64) throw Error(ErrorCode::range, "Expected a width from 0 to 64, got " + std::to_string(width));
    return options.is_signed.value_or(width >= fit_bits);
  }

  static void check_block_size(std::size_t size) {
    if (size == 0) throw Error(ErrorCode::range, "Expected a block size from 1 up, got 0");
  }

  BitBlob(Bytes bytes, std::size_t bits) : bytes_(std::move(bytes)) { cut_at(bits); }

  void cut_at(std::size_t bits) {
    bytes_.resize(bytes_for(bits));
    spare_ = static_cast<unsigned>(8 * bytes_.size() - bits);
    if (spare_ > 0) bytes_.back() &= static_cast<std::uint8_t>(0xFF << spare_);
  }

  void check_not_stone() const {
    if (is_stone_) throw Error(ErrorCode::state, "Expected a blob that is not stone to write to; copy() makes one");
  }

  /// Appends the first `count` bits of `source`.
  BitBlob& append(Input source, std::size_t count) {
    if (count == 0) return *this;
    const std::size_t before = length();
    const std::size_t at = bytes_.size();
    const auto spare = static_cast<unsigned>(8 * at - before);
    bytes_.resize(at + bytes_for(count));
    // The first bits complete the last byte, and the kernel shifts the others into new bytes.
    if (spare > 0) bytes_[at - 1] |= static_cast<std::uint8_t>(source[0] >> (8 - spare));
    bits::copy(spare, Chunk::last, source.first(bytes_for(count)), Output(bytes_).subspan(at));
    cut_at(before + count);
    return *this;
  }

  [[nodiscard]] bool can_read(std::size_t from, std::size_t count) const {
    return is_stone_ && from <= length() && count <= length() - from;
  }

  /// How many whole bytes can be read from bit `from` on.
  [[nodiscard]] std::size_t bytes_after(std::size_t from) const {
    return can_read(from, 0) ? (length() - from) / 8 : 0;
  }

  /// Copies `count` bytes from bit `from` on. `out` must have room for one more.
  void copy_bytes_at(std::size_t from, std::size_t count, Output out) const {
    const Input rest = Input(bytes_).subspan(from / 8);
    bits::copy(static_cast<unsigned>(from % 8), Chunk::last, rest.first(std::min(rest.size(), count + 1)), out);
  }

  [[nodiscard]] Bytes bytes_at(std::size_t from, std::size_t count) const {
    Bytes copied(count + 1);
    copy_bytes_at(from, count, copied);
    copied.pop_back();
    return copied;
  }

  [[nodiscard]] std::pair<std::int64_t, Result> decode_kim(std::size_t from) const {
    const std::size_t left = bytes_after(from);
    // Padding can make a Kim of any length, so it looks further only when it has to.
    for (std::size_t reach = 16; left > 0; reach *= 16) {
      std::int64_t value = 0;
      const Result result = varint::decode<std::int64_t>(Format::kim, bytes_at(from, std::min(left, reach)),
                                                         {&value, 1}, {}, Path::scalar);
      if (result.status != Status::needs_input || reach >= left) return {value, result};
    }
    return {0, {Status::needs_input}};
  }

  [[nodiscard]] std::optional<std::string> decode_characters(std::size_t from, std::size_t count) const {
    // A valid character takes at most 3 bytes. Looking further than that is enough to report a bad one.
    const Bytes ahead = bytes_at(from, std::min(bytes_after(from), 3 * count + 32));
    const Result found = varint::skip(Format::kim, ahead, count);
    if (found.produced < count && ahead.size() == bytes_after(from)) return std::nullopt;
    const Input items = Input(ahead).first(found.produced < count ? ahead.size() : found.consumed);
    // No character is more than half as long again in UTF-8 as in Kim.
    Bytes utf8(2 * items.size());
    const Result result = text::convert({Encoding::kim}, Encoding::utf8, items, utf8);
    if (result.status == Status::ok) return std::string(utf8.data(), utf8.data() + result.produced);
    detail::throw_bad_text(result, items.subspan(result.consumed), Encoding::kim, Encoding::utf8,
                           from + 8 * result.consumed, ErrorCode::truncated);
  }

  Bytes bytes_;
  /// How many bits of the last byte are not in use. They are zeros.
  unsigned spare_ = 0;
  bool is_stone_ = false;
};

}  // namespace bytewright
