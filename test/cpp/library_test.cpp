// What only the C++ library has, and so is not in the vectors: its types, its streams and who owns what.
#include <gtest/gtest.h>

#include <fstream>

#include "streams.hpp"

namespace bytewright::test {

namespace {

template <class Call>
std::optional<Error> error_of(Call call) {
  try {
    static_cast<void>(call());
  } catch (const Error& error) {
    return error;
  }
  return std::nullopt;
}

template <class Call>
bool throws(ErrorCode code, Call call) {
  const std::optional<Error> error = error_of(call);
  return error && error->code() == code;
}

}  // namespace

TEST(Library, AValueThatDoesNotFitIsRefusedWhateverItsType) {
  Writer writer;
  EXPECT_TRUE(throws(ErrorCode::range, [&] { writer.write<std::uint8_t>(std::int8_t{-1}); }));
  EXPECT_TRUE(throws(ErrorCode::range, [&] { writer.write<std::int32_t>(0x80000000U); }));
  EXPECT_TRUE(throws(ErrorCode::range, [&] { writer.write<std::uint64_t>(0x1p64); }));
  EXPECT_TRUE(throws(ErrorCode::range, [&] { writer.write_int(std::nan(""), 8); }));
  EXPECT_TRUE(throws(ErrorCode::range, [] { BitBlob().write_bit(2); }));
  writer.write<char>(65).write<long long>(2.0).write(std::uint16_t{3}).write<float>(1);
  EXPECT_EQ(writer.take(), (Bytes{65, 2, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0x80, 0x3F}));
}

TEST(Library, VarintsGoToAnyIntegerTypeThatHoldsThem) {
  const Bytes bytes = Writer().write_varints(std::array<short, 3>{1, -2, 300}, Format::kim).take();
  EXPECT_EQ(Reader(bytes).read_varints<long long>(3, Format::kim), (std::vector<long long>{1, -2, 300}));
  EXPECT_EQ(error_of([&] { return Reader(bytes).read_varints<std::int8_t>(3, Format::kim); })->offset(), 3U);
  EXPECT_TRUE(
      throws(ErrorCode::overflow, [&] { return Reader(bytes).skip(3).read_varint<std::uint8_t>(Format::kim); }));
  std::array<std::int32_t, 3> target{};
  Reader(bytes).read_varints_into(target, Format::kim);
  EXPECT_EQ(target, (std::array{1, -2, 300}));
}

TEST(Library, TheShortPathForVarintsAgreesWithTheKernels) {
  for (const Format format : {Format::kim, Format::ber, Format::leb128, Format::sleb128, Format::zigzag}) {
    std::vector<std::int64_t> values;
    for (int bits = 0; bits < 63; ++bits) {
      for (const std::int64_t step : {-1, 0, 1}) {
        values.push_back((std::int64_t{1} << bits) + step);
        if (format != Format::ber && format != Format::leb128) values.push_back(-values.back());
      }
    }
    Writer writer;
    for (const std::int64_t value : values) writer.write_varint(value, format);
    EXPECT_EQ(writer.to_bytes(), Writer().write_varints(values, format).take());
    Reader reader(writer.take());
    for (const std::int64_t value : values) EXPECT_EQ(reader.read_varint<std::int64_t>(format), value);
  }
}

TEST(Library, LongArraysAndTextSurviveEveryMedium) {
  std::vector<std::int32_t> values(100'000);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<std::int32_t>(i * i % 8'000'000) - 99;
  std::string string;
  while (string.size() < 100'000) string += "aé€💩";
  Writer writer(Order::big);
  writer.write_array(values)
      .write_array(values, 3)
      .write_varints(values, Format::zigzag)
      .write_text(string, Encoding::utf16be);
  for (const Medium medium : {Medium::memory, Medium::file, Medium::pipe}) {
    OpenReader open(medium, writer.view(), Order::big);
    Reader& reader = open.reader;
    EXPECT_EQ(reader.read_array<std::int32_t>(values.size()), values);
    EXPECT_EQ(reader.read_array<std::int32_t>(values.size(), 3), values);
    EXPECT_EQ(reader.read_varints<std::int32_t>(values.size(), Format::zigzag), values);
    EXPECT_EQ(reader.read_text(reader.remaining(), Encoding::utf16be), string);
    EXPECT_EQ(throws(ErrorCode::bounds, [&] { reader.seek(0); }), medium == Medium::pipe);
  }
}

TEST(Library, AWriterCanAppendItsOwnBytes) {
  Writer writer;
  writer.write<std::uint8_t>(7);
  for (int i = 0; i < 10; ++i) writer.write_bytes(writer.view());
  EXPECT_EQ(writer.take(), Bytes(1024, 7));
  EXPECT_EQ(writer.write<std::uint8_t>(1).take(), Bytes{1});
}

TEST(Library, APortThatWasMovedFromSharesNothing) {
  Writer first;
  first.write<std::uint8_t>(1);
  Writer second = std::move(first);
  first = Writer();
  first.write<std::uint8_t>(9);
  Reader reader(second.write<std::uint8_t>(2).take());
  Reader part = reader.skip(1).sub(1);
  reader = Reader(Input());
  EXPECT_EQ(part.read<std::uint8_t>(), 2);
}

TEST(Library, AReaderTakesFromAStreamOnlyWhatItReads) {
  OpenReader open(Medium::pipe, Bytes{0x81, 0x01, 0xC3, 0xA9, 0x81, 0x01, 0x02, 0xFF}, Order::big);
  EXPECT_EQ(open.reader.read_varint<int>(Format::ber), 129);
  EXPECT_EQ(open.reader.read_char(), "é");
  EXPECT_EQ(open.reader.read_varints<int>(2, Format::ber), (std::vector{129, 2}));
  EXPECT_EQ(open.pipe.taken, 7U);
}

TEST(Library, ReadyDoesNotWaitOrConsume) {
  OpenReader open(Medium::pipe, Bytes{0xC3, 0xA9}, Order::big);
  const auto read_char = [](Reader& reader) { return reader.read_char(); };
  open.pipe.arrived = 0;
  EXPECT_FALSE(open.reader.ready());
  open.pipe.arrived = 1;
  EXPECT_TRUE(open.reader.ready());
  EXPECT_FALSE(open.reader.ready(read_char));
  open.pipe.arrived = 2;
  EXPECT_TRUE(open.reader.ready(read_char));
  EXPECT_EQ(read_char(open.reader), "é");
  EXPECT_TRUE(open.reader.ready());
}

TEST(Library, TryReadGivesNothingOnlyForTheEndOfItsOwnInput) {
  OpenReader open(Medium::pipe, Bytes{1, 2, 3}, Order::big);
  Reader& reader = open.reader;
  EXPECT_FALSE(reader.try_read([](Reader& r) { return r.skip(2).read<std::uint16_t>(); }));
  const auto past_the_part = [](Reader& r) { return r.sub(1).read<std::uint16_t>(); };
  EXPECT_TRUE(throws(ErrorCode::truncated, [&] { return reader.try_read(past_the_part); }));
  EXPECT_EQ(reader.read_bytes(3), (Bytes{1, 2, 3}));
}

TEST(Library, AStreamThatFailsIsAnError) {
  std::ifstream missing("");
  EXPECT_TRUE(throws(ErrorCode::state, [&] { return Reader(missing); }));
  std::ofstream full("/dev/full", std::ios::binary);
  EXPECT_TRUE(throws(ErrorCode::state, [&] { Writer(full).write<std::uint8_t>(1).flush(); }));
  std::ostringstream stream;
  EXPECT_TRUE(throws(ErrorCode::state, [&] { return Writer(stream).take(); }));
}

TEST(Library, AFalseLengthOnAnEndlessStreamIsALimit) {
  std::ifstream zeros("/dev/zero", std::ios::binary);
  Reader reader(zeros);
  EXPECT_TRUE(throws(ErrorCode::limit, [&] { return reader.read_bytes(std::size_t{1} << 40); }));
  EXPECT_EQ(reader.position(), 0U);
}

TEST(Library, BadUtf8InAStringIsReportedWithItsBytes) {
  const Error error = *error_of([] { return text::encode("caf\xE9 ", Encoding::kim); });
  EXPECT_STREQ(error.what(), "Expected a utf-8 character, got E9 (at offset 3)");
  EXPECT_EQ(error.bytes(), Bytes{0xE9});
  EXPECT_EQ(error.encoding(), Encoding::utf8);
}

TEST(Library, BlobsJoinAtAnyBit) {
  for (std::size_t length = 0; length < 150; ++length) {
    BitBlob blob = BitBlob::random(length);
    const BitBlob half = blob.copy();
    blob.write_blob(blob).stone();
    EXPECT_EQ(blob.read_blob(length), half);
    EXPECT_EQ(blob.read_blob(0, length), half);
  }
  EXPECT_EQ(BitBlob::filled(9, true).to_bytes(), (Bytes{0xFF, 0x80}));
}

TEST(Library, Dec64RoundsOnceToADouble) {
  EXPECT_EQ(Dec64::from("0.1").to_double(), 0.1);
  EXPECT_EQ(Dec64::from(0.1F).to_string(), "0.1");
  EXPECT_EQ(Dec64::from(UINT64_MAX).to_string(), "18446744073709552000");
  EXPECT_TRUE(std::isnan(Dec64::from(std::nan("")).to_double()));
}

}  // namespace bytewright::test
