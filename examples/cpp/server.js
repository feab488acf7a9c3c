// Reads the report that sensor.cpp wrote, and writes a reply for it: node server.js report.bin reply.bin
import { readFileSync, writeFileSync } from 'node:fs';
import { BitBlob, kim, Reader, Writer } from 'bytewright';

/** @param {Reader} reader */
function readReport(reader) {
  const samples = reader.readArray(reader.readUint16(), 'int24');
  const name = reader.readText(reader.readVarint(kim), 'kim');
  const bits = reader.readVarint(kim);
  const status = BitBlob.fromBytes(reader.readBytes(reader.remaining), bits).cursor();
  return { samples, name, isLow: status.readLogical(), level: status.readFit(3), price: status.readDec64() };
}

/** @param {ReturnType<typeof readReport>} report */
function replyTo({ samples, name, isLow, level, price }) {
  const total = samples.reduce((sum, sample) => sum + sample, 0);
  const orders = new BitBlob().writeFit(7 - level, 3).writeText(isLow ? `buy a battery for ${price} €` : 'carry on');
  return new Writer({ order: 'big' })
    .writeVarint(total, kim)
    .writeFloat64(total / samples.length)
    .writePrefixed(kim, (writer) => writer.writeText(`Hello, ${name}`, 'kim'))
    .writeVarint(orders.length, kim)
    .writeBytes(orders.toBytes())
    .take();
}

const [reportPath, replyPath] = process.argv.slice(2);
try {
  if (!replyPath) throw new Error('Usage: node server.js REPORT REPLY');
  writeFileSync(replyPath, replyTo(readReport(new Reader(readFileSync(reportPath), { order: 'big' }))));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
