// The whole C++ library. docs/cpp.md is its manual.
//
// The headers in library/ allocate and throw. They are a thin layer over the kernels, whose headers are in this folder
// and do neither.
#pragma once

#include "bytewright/library/arrays.hpp"
#include "bytewright/library/blob.hpp"
#include "bytewright/library/bytes.hpp"
#include "bytewright/library/checksums.hpp"
#include "bytewright/library/dec64.hpp"
#include "bytewright/library/error.hpp"
#include "bytewright/library/numbers.hpp"
#include "bytewright/library/reader.hpp"
#include "bytewright/library/text.hpp"
#include "bytewright/library/varints.hpp"
#include "bytewright/library/writer.hpp"
