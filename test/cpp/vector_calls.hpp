// Makes the calls of test/vectors/vectors.txt in C++. test/vectors/calls.ts is its twin.
#pragma once

#include <functional>
#include <map>

#include "streams.hpp"

namespace bytewright::test::vectors {

/// One argument, as the file writes it.
struct Word {
  std::string text;

  [[nodiscard]] bool is_default() const { return text == "-"; }
  [[nodiscard]] bool flag() const { return text == "true"; }
  [[nodiscard]] std::size_t size() const { return std::stoull(text); }
  [[nodiscard]] std::optional<std::size_t> maybe_size() const {
    return is_default() ? std::nullopt : std::optional(size());
  }

  [[nodiscard]] Integer integer() const {
    return text[0] == '-' ? Integer(std::stoll(text)) : Integer(std::stoull(text));
  }

  [[nodiscard]] Bytes hex() const {
    Bytes bytes;
    for (std::size_t at = 0; at + 1 < text.size(); at += 2) {
      bytes.push_back(static_cast<std::uint8_t>(std::stoi(text.substr(at, 2), nullptr, 16)));
    }
    return bytes;
  }

  [[nodiscard]] std::string string() const {
    const Bytes bytes = hex();
    return {bytes.begin(), bytes.end()};
  }

  template <class T>
  [[nodiscard]] std::vector<T> list() const {
    std::vector<T> values;
    std::istringstream items(is_default() ? "" : text);
    for (std::string item; std::getline(items, item, ',');)
      values.push_back(static_cast<T>(Word{item}.integer().bits()));
    return values;
  }

  /// `names` are in the order of the enum's values.
  template <class Enum>
  [[nodiscard]] Enum among(std::initializer_list<std::string_view> names) const {
    return static_cast<Enum>(std::find(names.begin(), names.end(), text) - names.begin());
  }

  [[nodiscard]] Order order() const { return among<Order>({"little", "big", "little-swapped", "big-swapped"}); }
  [[nodiscard]] Format format() const { return among<Format>({"kim", "ber", "leb128", "sleb128", "zigzag"}); }
  [[nodiscard]] Invalid invalid() const { return among<Invalid>({"stop", "replace"}); }
  [[nodiscard]] Encoding encoding() const {
    return among<Encoding>({"utf-8", "utf-16be", "utf-16le", "utf-32be", "utf-32le", "kim", "latin1", "ascii"});
  }

  /// Calls `use` with the number, in a type that holds it.
  template <class Use>
  void with_number(Use use) const {
    if (text.find('.') != std::string::npos) return use(std::stod(text));
    return text[0] == '-' ? use(std::stoll(text)) : use(std::stoull(text));
  }

  /// Each calls `use` with a zero of the type that the word names.
  template <class Use>
  [[nodiscard]] std::string with_lane(Use use) const {
    if (text == "uint32") return use(std::uint32_t{});
    if (text == "int32") return use(std::int32_t{});
    return text == "uint64" ? use(std::uint64_t{}) : use(std::int64_t{});
  }

  template <class Use>
  [[nodiscard]] std::string with_integer(Use use) const {
    if (text == "uint16") return use(std::uint16_t{});
    return text == "int16" ? use(std::int16_t{}) : with_lane(use);
  }

  template <class Use>
  [[nodiscard]] std::string with_type(Use use) const {
    if (text == "uint8") return use(std::uint8_t{});
    if (text == "int8") return use(std::int8_t{});
    if (text == "float32") return use(float{});
    return text == "float64" ? use(double{}) : with_integer(use);
  }
};

using Words = const std::vector<Word>&;
using Calls = std::map<std::string, std::function<std::string(Words)>>;

template <Number T>
std::string show(T value) {
  return (std::ostringstream() << +value).str();
}

inline std::string show(const Bytes& bytes) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string text = bytes.empty() ? "-" : "";
  for (const unsigned byte : bytes) text += {digits[byte >> 4], digits[byte & 15]};
  return text;
}

inline std::string show(const std::string& text) { return show(Bytes(text.begin(), text.end())); }
inline std::string show(const BitBlob& blob) { return show(blob.to_bytes()); }

inline std::string show(Dec64 number) {
  return show(number.coefficient()) + "," + show(number.exponent()) + "," + number.to_string();
}

template <Number T>
std::string show(const std::vector<T>& values) {
  std::string text;
  for (const T value : values) text += "," + show(value);
  return values.empty() ? "-" : text.substr(1);
}

template <class T>
std::string show(const std::optional<T>& value) {
  return value ? show(*value) : "null";
}

inline std::string show(const Error& error) {
  constexpr std::array codes{"range", "bounds", "truncated", "malformed", "overflow", "state", "limit"};
  return codes[static_cast<std::size_t>(error.code())] + (error.offset() ? "@" + show(*error.offset()) : "");
}

inline Calls bytevector_calls(Bytes& b) {
  const auto changing = [&b](auto change) { return [&b, change](Words a) { return change(a), show(b); }; };
  return {
      {"bytes", [&](Words a) { return b = a[0].hex(), ""; }},
      {"get",
       [&](Words a) { return a[0].with_type([&]<class T>(T) { return show(get<T>(b, a[1].size(), a[2].order())); }); }},
      {"set",
       [&](Words a) {
         return a[0].with_type([&]<class T>(T) {
           a[2].with_number([&](auto value) { set<T>(b, a[1].size(), value, a[3].order()); });
           return show(b);
         });
       }},
      {"get_uint", [&](Words a) { return show(get_uint(b, a[0].size(), a[1].size(), a[2].order())); }},
      {"get_int", [&](Words a) { return show(get_int(b, a[0].size(), a[1].size(), a[2].order())); }},
      {"get_big_uint", [&](Words a) { return show(get_big_uint(b, a[0].size(), a[1].size(), a[2].order())); }},
      {"set_uint", changing([&](Words a) { set_uint(b, a[0].size(), a[1].integer(), a[2].size(), a[3].order()); })},
      {"set_int", changing([&](Words a) { set_int(b, a[0].size(), a[1].integer(), a[2].size(), a[3].order()); })},
      {"set_wide_uint", changing([&](Words a) { set_uint(b, a[0].size(), a[1].hex(), a[2].size(), a[3].order()); })},
      {"set_wide_int", changing([&](Words a) { set_int(b, a[0].size(), a[1].hex(), a[2].size(), a[3].order()); })},
      {"copy", [&](Words a) { return show(bytes::copy(b, a[0].size(), a[1].size())); }},
      {"copy_into", changing([&](Words a) { bytes::copy_into(b, a[0].size(), b, a[1].size(), a[2].size()); })},
      {"fill", changing([&](Words a) { bytes::fill(b, a[0].integer()); })},
      {"decode_array",
       [](Words a) {
         return a[0].with_integer([&]<class T>(T) { return show(decode_array<T>(a[1].hex(), a[2].order())); });
       }},
      {"decode_sized",
       [](Words a) {
         return a[0].with_lane(
             [&]<class T>(T) { return show(decode_array<T>(a[2].hex(), a[1].size(), a[3].order())); });
       }},
      {"encode_array",
       [](Words a) {
         return a[0].with_integer([&]<class T>(T) { return show(encode_array(a[1].list<T>(), a[2].order())); });
       }},
      {"encode_sized",
       [](Words a) {
         return a[0].with_lane(
             [&]<class T>(T) { return show(encode_array(a[2].list<T>(), a[1].size(), a[3].order())); });
       }},
  };
}

inline std::string call_checksum(Words a) {
  const std::string& name = a[0].text;
  const Bytes b = a[1].hex();
  const auto call = [&](auto... previous) {
    if (name == "crc32") return show(crc32(b, previous...));
    if (name == "crc32c") return show(crc32c(b, previous...));
    if (name == "adler32") return show(adler32(b, previous...));
    if (name == "internet") return show(internet(b, previous...));
    return name == "sum" ? show(sum(b, previous...)) : show(xor_sum(b, previous...));
  };
  return a[2].is_default() ? call() : call(a[2].integer());
}

inline Calls stateless_calls() {
  return {
      {"encode",
       [](Words a) {
         return show(text::encode(a[0].string(), a[1].encoding(),
                                  {a[2].maybe_size().value_or(0), a[3].maybe_size(), a[4].invalid()}));
       }},
      {"decode",
       [](Words a) {
         DecodeOptions options{a[2].maybe_size().value_or(0), a[3].maybe_size(), a[4].invalid()};
         if (!a[5].is_default()) options.bom = a[5].among<Bom>({"detect", "keep"});
         return show(text::decode(a[0].hex(), a[1].encoding(), options));
       }},
      {"sniff",
       [](Words a) {
         const auto named = text::sniff(a[0].hex());
         return named ? detail::codec_of(*named).name : "null";
       }},
      {"checksum", call_checksum},
      {"crc",
       [](Words a) {
         const Crc crc({a[0].integer(), a[1].integer(), a[2].integer(), a[3].flag(), a[4].flag(), a[5].integer()});
         return show(a[7].is_default() ? crc(a[6].hex()) : crc(a[6].hex(), a[7].integer()));
       }},
      {"dec64", [](Words a) { return show(Dec64::from(a[0].text)); }},
      {"dec64_double", [](Words a) { return show(Dec64::from(std::stod(a[0].text))); }},
      {"dec64_parts", [](Words a) { return show(Dec64::from_parts(a[0].integer(), a[1].integer())); }},
      {"dec64_compare",
       [](Words a) {
         const auto order = Dec64::from(a[0].text) <=> Dec64::from(a[1].text);
         return std::is_lt(order) ? "-1" : std::is_gt(order) ? "1" : "0";
       }},
      {"kim_length", [](Words a) { return show(BitBlob::kim_length(a[0].integer())); }},
  };
}

inline Calls reader_calls(Medium medium, std::unique_ptr<OpenReader>& open) {
  const auto reading = [&open](auto read) { return [&open, read](Words a) { return show(read(open->reader, a)); }; };
  const auto options = [](const Word& canonical, const Word& max) {
    return VarintOptions{canonical.flag(), max.maybe_size().value_or(SIZE_MAX)};
  };
  return {
      {"reader",
       [&open, medium](Words a) { return open = std::make_unique<OpenReader>(medium, a[1].hex(), a[0].order()), ""; }},
      {"position", reading([](Reader& r, Words) { return r.position(); })},
      {"remaining", reading([](Reader& r, Words) { return r.remaining(); })},
      {"seek", reading([](Reader& r, Words a) { return r.seek(a[0].size()).position(); })},
      {"skip", reading([](Reader& r, Words a) { return r.skip(a[0].size()).position(); })},
      {"align", reading([](Reader& r, Words a) { return r.align(a[0].size()).position(); })},
      {"read", [&](Words a) { return a[0].with_type([&]<class T>(T) { return show(open->reader.read<T>()); }); }},
      {"try_read",
       [&](Words a) {
         return a[0].with_integer(
             [&]<class T>(T) { return show(open->reader.try_read([](Reader& r) { return r.read<T>(); })); });
       }},
      {"sub_read",
       [&](Words a) {
         return a[1].with_integer([&]<class T>(T) { return show(open->reader.sub(a[0].size()).read<T>()); });
       }},
      {"read_int", reading([](Reader& r, Words a) { return r.read_int(a[0].size()); })},
      {"read_big_uint", reading([](Reader& r, Words a) { return r.read_big_uint(a[0].size()); })},
      {"read_varint",
       [&, options](Words a) {
         return a[0].with_lane(
             [&]<class T>(T) { return show(open->reader.read_varint<T>(a[1].format(), options(a[2], a[3]))); });
       }},
      {"read_varints",
       [&, options](Words a) {
         return a[0].with_lane([&]<class T>(T) {
           return show(open->reader.read_varints<T>(a[1].size(), a[2].format(), options(a[3], a[4])));
         });
       }},
      {"read_big_varint", reading([](Reader& r, Words a) { return r.read_big_varint(a[0].format()); })},
      {"read_array",
       [&](Words a) {
         return a[0].with_integer([&]<class T>(T) { return show(open->reader.read_array<T>(a[1].size())); });
       }},
      {"read_bytes", reading([](Reader& r, Words a) { return r.read_bytes(a[0].size()); })},
      {"read_text", reading([](Reader& r, Words a) { return r.read_text(a[0].size(), a[1].encoding()); })},
      {"read_byte", reading([](Reader& r, Words) { return r.read_byte(); })},
      {"peek_byte", reading([](Reader& r, Words) { return r.peek_byte(); })},
      {"read_char", reading([](Reader& r, Words a) { return r.read_char(a[0].encoding()); })},
      {"peek_char", reading([](Reader& r, Words a) { return r.peek_char(a[0].encoding()); })},
      {"read_up_to", reading([](Reader& r, Words a) { return r.read_up_to(a[0].size()); })},
      {"read_into", reading([](Reader& r, Words a) {
         Bytes target(a[0].size());
         const auto count = r.read_into(target);
         return count ? std::optional(bytes::copy(target, 0, *count)) : std::nullopt;
       })},
  };
}

inline Calls writer_calls(Medium medium, Writer& w, std::ostringstream& stream) {
  const auto written = [&w, &stream, medium] {
    return medium == Medium::memory ? show(w.to_bytes()) : show(stream.str());
  };
  const auto writing = [written](auto write) {
    return [=](Words a) { return static_cast<void>(write(a)), written(); };
  };
  return {
      {"writer",
       [&w, &stream, medium](Words a) {
         stream.str("");
         w = medium == Medium::memory ? Writer(a[0].order()) : Writer(stream, a[0].order());
         return "";
       }},
      {"write", writing([&](Words a) {
         return a[0].with_type(
             [&]<class T>(T) { return a[1].with_number([&](auto value) { w.write<T>(value); }), ""; });
       })},
      {"write_uint", writing([&](Words a) { w.write_uint(a[0].integer(), a[1].size()); })},
      {"write_int", writing([&](Words a) { w.write_int(a[0].integer(), a[1].size()); })},
      {"write_varint", writing([&](Words a) { w.write_varint(a[0].integer(), a[1].format()); })},
      {"write_wide_varint", writing([&](Words a) { w.write_varint(a[0].hex(), a[1].format()); })},
      {"write_varints", writing([&](Words a) {
         return a[0].with_integer([&]<class T>(T) { return w.write_varints(a[1].list<T>(), a[2].format()), ""; });
       })},
      {"write_array", writing([&](Words a) {
         return a[0].with_integer([&]<class T>(T) { return w.write_array(a[1].list<T>()), ""; });
       })},
      {"write_bytes", writing([&](Words a) { w.write_bytes(a[0].hex(), a[1].size(), a[2].size()); })},
      {"write_text", writing([&](Words a) { w.write_text(a[0].string(), a[1].encoding()); })},
      {"write_align", writing([&](Words a) { w.align(a[0].size()); })},
  };
}

inline Calls blob_calls(BitBlob& blob) {
  const auto sign = [](const Word& word) { return word.is_default() ? FieldOptions{} : FieldOptions{word.flag()}; };
  return {
      {"blob", [&](Words) { return blob = BitBlob(), ""; }},
      {"write_fit", [&, sign](Words a) { return show(blob.write_fit(a[0].integer(), a[1].size(), sign(a[2]))); }},
      {"write_kim", [&](Words a) { return show(blob.write_kim(a[0].integer())); }},
      {"write_blob_text", [&](Words a) { return show(blob.write_text(a[0].string())); }},
      {"write_dec64", [&](Words a) { return show(blob.write_dec64(a[0].text)); }},
      {"write_pad", [&](Words a) { return show(blob.write_pad(a[0].size())); }},
      {"stone", [&](Words) { return show(blob.stone().length()); }},
      {"read_fit", [&, sign](Words a) { return show(blob.read_fit(a[0].size(), a[1].size(), sign(a[2]))); }},
      {"read_kim", [&](Words a) { return show(blob.read_kim(a[0].size())); }},
      {"read_blob_text", [&](Words a) { return show(blob.read_text(a[0].size())); }},
      {"read_dec64", [&](Words a) { return show(blob.read_dec64(a[0].size())); }},
      {"is_pad", [&](Words a) { return blob.is_pad(a[0].size(), a[1].size()) ? "true" : "false"; }},
      {"blob_copy", [&](Words a) { return show(blob.copy(a[0].size(), a[1].size())); }},
  };
}

/// The objects that the calls work on. Its ports are all on one medium.
class Run {
 public:
  explicit Run(Medium medium) : calls_(stateless_calls()) {
    for (Calls more : {bytevector_calls(bytes_), reader_calls(medium, reader_), writer_calls(medium, writer_, stream_),
                       blob_calls(blob_)}) {
      calls_.merge(more);
    }
  }

  /// Makes one call, and returns its result as the file writes it.
  std::string call(const std::string& line) {
    std::istringstream words(line);
    std::string name;
    words >> name;
    std::vector<Word> arguments;
    for (std::string word; words >> word;) arguments.push_back({word});
    try {
      return calls_.at(name)(arguments);
    } catch (const Error& error) {
      return show(error);
    }
  }

 private:
  Bytes bytes_;
  std::unique_ptr<OpenReader> reader_;
  std::ostringstream stream_;
  Writer writer_;
  BitBlob blob_;
  Calls calls_;
};

}  // namespace bytewright::test::vectors
