// Each function takes the state so far and the first `length` bytes of the input window, and gives the next state.
#include "bytewright/checksum.hpp"

#include <emscripten/bind.h>

#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;
using std::uint32_t;

namespace {

/// The CRCs that were used last. A new one takes the seat of an old one, so memory does not grow.
std::array<checksum::Crc, 6> seats;

Input first(size_t length) { return Input(window.input).first(length); }

void seat_crc(size_t seat, unsigned width, uint32_t polynomial, bool is_reflected) {
  seats[seat] = {width, polynomial, is_reflected};
}

/// The state is only bits. As a signed number, JavaScript keeps it in a register.
int update_crc(size_t seat, int state, size_t length) {
  return static_cast<int>(seats[seat].update(static_cast<uint32_t>(state), first(length), path));
}

uint32_t update_adler32(uint32_t state, size_t length) { return checksum::adler32(state, first(length), path); }
uint32_t update_internet(uint32_t state, size_t length) { return checksum::internet(state, first(length), path); }
uint32_t update_sum(uint32_t state, size_t length) { return checksum::sum(state, first(length), path); }
uint32_t update_xor(uint32_t state, size_t length) { return checksum::parity(state, first(length), path); }

}  // namespace

EMSCRIPTEN_BINDINGS(checksum) {
  constant("CRC_SEATS", seats.size());
  function("seatCrc", &seat_crc);
  function("updateCrc", &update_crc);
  function("updateAdler32", &update_adler32);
  function("updateInternet", &update_internet);
  function("updateSum", &update_sum);
  function("updateXor", &update_xor);
}
