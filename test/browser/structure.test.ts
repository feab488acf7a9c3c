import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DEBIAN_PYTHON, hasPythonModule } from '../../scripts/lib/setup.js';
import { outputOf, printed, python, saved } from '../formats/support.js';
import { hex, joined } from '../support/helpers.js';
import { modelFixed } from '../support/models.js';
import { hasPrograms, screenshot, soxWav, written, zipOf } from '../support/real-files.js';
import { choose, errorOf, eventually, field, folder, MARKUP, open, page, panel, press, textsOf } from './page.js';

const item = (path) => panel().locator(`[data-path="${path}"]`);
const chosenPath = () => panel().locator('[role=treeitem][aria-selected=true]').getAttribute('data-path');
const marked = async (mark) => (await textsOf(`.digits .${mark}`)).join(' ');

const hasOracles = hasPrograms && hasPythonModule('mido') && hasPythonModule('PIL');
const seenByPython = (code, b) =>
  printed(DEBIAN_PYTHON, '-c', `import sys; path = sys.argv[1]\n${code}`, saved(b)).trim();

async function show(b, name?) {
  await open({ panel: 'file', 'file.sample': 'text' });
  await choose(b, name);
}

async function edit(typed) {
  await field('New value').fill(typed);
  await field('New value').press('Enter');
}

async function downloaded() {
  const [download] = await Promise.all([page.waitForEvent('download'), panel().getByRole('link').click()]);
  return readFileSync(await download.path());
}

/** Opens the field that has the byte. */
async function goTo(offset, path) {
  await panel().getByRole('treeitem').first().waitFor();
  await eventually(async () => {
    await field('Offset').fill('');
    await field('Offset').fill(String(offset));
    return panel()
      .locator('[aria-selected=true]')
      .evaluateAll((all) => all[0]?.dataset.path);
  }).toBe(path);
}

test("a real PNG's width is found and edited, and the download differs only there and in the CRC", async () => {
  const png = Buffer.from(screenshot());
  await show(png, 'picture');
  await item('chunks[0].data.value.width').click();
  expect(await item('chunks[0].data.value.width').textContent()).toBe(`width ${png.readUInt32BE(16)}`);
  await eventually(async () => hex(await marked('chosen'))).toEqual(new Uint8Array(png.subarray(16, 20)));

  await edit('-1');
  await eventually(() => errorOf('New value')).toMatch(/^chunks\[0\].data.value.width: /);
  await edit('70,001');
  const edited = await downloaded();
  png.writeUInt32BE(70001, 16);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  expect(edited.equals(png)).toBe(true);
  const before = screenshot();
  await eventually(async () => hex(await marked('changed'))).toEqual(
    new Uint8Array(png.filter((b, i) => b !== before[i])),
  );
  expect((await textsOf('pre'))[0]).toContain('export const Png');
});

describe.runIf(hasOracles)('other programs accept a file whose field has been given another length', () => {
  async function editedAt(b, old, path, typed) {
    await show(b);
    await goTo(Buffer.from(b).lastIndexOf(old), path);
    await edit(typed);
    return downloaded();
  }

  test('PNG', async () => {
    const png = written(
      python(`from PIL import Image, PngImagePlugin
info = PngImagePlugin.PngInfo(); info.add_text("Title", "old")
Image.new("RGB", (9, 9), "red").save(path, "PNG", pnginfo=info)`),
    );
    const edited = await editedAt(png, 'old', 'chunks[1].data.value.text', 'older');
    const { stdout, stderr } = outputOf('pngcheck', '-t', saved(edited));
    expect(stdout).toMatch(/Title:\s+older\nOK: /);
    // Debian 13's was built against an older zlib, and says so.
    expect(stderr.replace(/^zlib warning: +different version.*\n+/, '')).toBe('');
    // The chunk's length, the new letters and its CRC; not what has only moved.
    await eventually(async () => hex(await marked('changed'))).toEqual(
      joined([11], Buffer.from('er'), edited.subarray(52, 56)),
    );
  });

  test('WAV', async () => {
    await show(soxWav('-b 8 -c 1'));
    await goTo(24, 'chunks[0].value.sampleRate');
    expect(await item('chunks[0].value.sampleRate').getAttribute('aria-level')).toBe('3');
    await edit('9000');
    await goTo(44, 'chunks[1].value.samples');
    await edit('01 02 03');
    await eventually(() => item('chunks[1].value.samples').textContent()).toBe('samples 01 02 03');
    const edited = await downloaded();
    const report = 'import wave; w = wave.open(path); print(w.getframerate(), w.readframes(99).hex())';
    expect([seenByPython(report, edited), edited.readUInt32LE(4)]).toEqual(['9000 010203', edited.length - 8]);
  });

  test('MIDI', async () => {
    const midi = written(
      python(`from mido import Message, MetaMessage, MidiFile, MidiTrack
track = lambda name: MidiTrack([MetaMessage("track_name", name=name), Message("note_on", note=60)])
MidiFile(tracks=[track("old"), track("last")]).save(path)`),
    );
    const name = 'long '.repeat(30);
    const edited = await editedAt(midi, 'old', 'tracks[0].events[0].message.value.text', name);
    const report = 'import mido; print([(track.name, track[1].note) for track in mido.MidiFile(path).tracks])';
    expect(seenByPython(report, edited)).toBe(`[('${name}', 60), ('last', 60)]`);
  });

  test('ZIP, by its name and by its contents', async () => {
    const zip = written(
      python(`from zipfile import *
with ZipFile(path, "w") as z: z.writestr("first", "hi"); z.writestr("second", "there" * 9, ZIP_DEFLATED)`),
    );
    await editedAt(zip, 'first', 'archive.entries[0].name', 'renamed.txt');
    await goTo(30 + 'renamed.txt'.length, 'archive.entries[0].file.data');
    await edit('68 65 79');
    await eventually(() => item('archive.entries[0].file.data').textContent()).toBe('data 68 65 79');
    const edited = await downloaded();
    const report = 'import zipfile; z = zipfile.ZipFile(path); print([(n, z.read(n)[:5]) for n in z.namelist()])';
    expect(seenByPython(report, edited)).toBe("[('renamed.txt', b'hey'), ('second', b'there')]");
    expect(printed('unzip', '-tq', saved(edited))).toMatch(/^No errors/);
  });
});

test('what is being typed stays when its field is chosen again, and goes when another is', async () => {
  await show(screenshot());
  await item('chunks[0].data.value.width').click();
  await field('New value').fill('77');
  await item('chunks[0].data.value.width').click();
  expect(await field('New value').inputValue()).toBe('77');
  await item('chunks[0].data.value.height').click();
  expect(await field('New value').inputValue()).toBe(String(Buffer.from(screenshot()).readUInt32BE(20)));
});

test('a wrong checksum is marked and cannot be typed, and only an edit of its data mends it', async () => {
  await show(screenshot().fill(0, 29, 33));
  await eventually(chosenPath).toBe('chunks[0].crc');
  expect(await textsOf('.faulty')).toEqual([expect.stringMatching(/^chunks/), '0 IHDR', 'crc 0 (wrong)']);
  await eventually(() => marked('fault')).toBe('00 00 00 00');
  expect(await textsOf('[role=status] .error')).toEqual([
    expect.stringMatching(/^chunks\[0\].crc: Expected the checksum/),
  ]);
  expect(await field('New value').isVisible()).toBe(false);

  await goTo(24, 'chunks[0].data.value.bitDepth');
  await edit('8');
  expect((await downloaded()).equals(screenshot().fill(0, 29, 33))).toBe(true);
  await edit('16');
  await eventually(() => textsOf('.faulty')).toEqual([]);
  const mended = Buffer.from(screenshot().with(24, 16));
  mended.writeUInt32BE(crc32(mended.subarray(12, 29)), 29);
  expect((await downloaded()).equals(mended)).toBe(true);
});

test('the download keeps bytes that the format passes over', async () => {
  const capture = hex('D4C3B2A1 0200 0400 01020304 05060708 FFFF0000 01000000');
  await show(capture);
  await goTo(16, 'value.snapLength');
  await edit('65534');
  expect(new Uint8Array(await downloaded())).toEqual(capture.with(16, 0xfe));
});

test.runIf(hasPrograms)('the download of a ZIP keeps its signing block', async () => {
  const plain = Buffer.from(zipOf());
  const [directory, block] = [plain.readUInt32LE(plain.length - 6), Buffer.from('APK Sig Block 42')];
  const signed = Buffer.concat([plain.subarray(0, directory), block, plain.subarray(directory)]);
  signed.writeUInt32LE(directory + block.length, signed.length - 6);
  await show(signed);
  const versionAt = directory + block.length + 4;
  await goTo(versionAt, 'archive.entries[0].versionMadeBy');
  await edit('20');
  signed.writeUInt16LE(20, versionAt);
  expect((await downloaded()).equals(signed)).toBe(true);
});

test.runIf(hasPrograms)('a cut-off ZIP shows all that parsed, the bad bytes and the failing field', async () => {
  const zip = Buffer.from(zipOf());
  await show(zip.subarray(0, zip.indexOf('LICENSE') + 3));
  await eventually(chosenPath).toBe('files[1].name');
  await eventually(() => marked('fault')).toBe('4C 49 43');
  expect(await item('files[0]').textContent()).toBe('0 README.md');
  expect(await textsOf('[role=status] .error')).toEqual([expect.stringMatching(/^files\[1\].name: Expected 7/)]);
});

test.runIf(hasPrograms)('an offset leads to its target', async () => {
  const zip = Buffer.from(zipOf());
  await show(zip);
  for (const [at, path, target] of [
    [zip.lastIndexOf('LICENSE') - 4, 'archive.entries[1].fileOffset', 'archive.entries[1].file.signature'],
    [zip.length - 6, 'directoryOffset', 'archive.entries[0].signature'],
  ]) {
    await goTo(at, path);
    await item(path).click();
    await eventually(chosenPath).toBe(target);
    expect(await field('Offset').inputValue()).toBe(String(zip.readUInt32LE(at)));
  }

  await press('TIFF');
  await goTo(98, 'pages[0].entries[4].value.offset');
  await item('pages[0].entries[4].value.offset').press('Enter');
  await eventually(() => textsOf('[role=treeitem][aria-selected=true]')).toEqual(['value "Eight greys"']);
});

test.each([
  ['ELF', () => readFileSync('/bin/sh'), 'width'],
  ['pcap', () => hex('D4C3B2A1 0200 0400 00000000 00000000 FFFF0000 01000000'), 'value.linkType'],
])('%s is known by its first bytes', async (title, make, path) => {
  await show(make());
  await item(path).waitFor();
  expect(await textsOf('h3')).toContain(`${title} fields`);
});

test('a file of 50 MB opens, and is edited', async () => {
  const [path, size] = [join(folder, 'large.wav'), 50_000_000];
  const format = hex('57415645 666D7420 10000000 0100 0100 401F0000 803E0000 0200 1000 64617461');
  writeFileSync(
    path,
    joined(
      hex('52494646'),
      modelFixed(36 + size, 4, 'little'),
      format,
      modelFixed(size, 4, 'little'),
      new Uint8Array(size),
    ),
  );
  await open({ panel: 'file', 'file.sample': 'text' });
  await panel().locator('[type=file]').setInputFiles(path);
  await item('chunks[0].value.sampleRate').click();
  await edit('8001');
  const edited = await downloaded();
  expect([edited.length, edited.readUInt32LE(24)]).toEqual([44 + size, 8001]);
  expect(await textsOf('[role=status] p')).toEqual([expect.stringMatching(/\(1 byte changed\)$/)]);
});

test('an edit fills in lengths, and text stays text', async () => {
  await open({ panel: 'file' });
  await goTo(50, 'chunks[1].data.value.text');
  await edit(MARKUP);
  const edited = await downloaded();
  expect([edited.readUInt32BE(33), edited.includes(MARKUP)]).toEqual([6 + MARKUP.length, true]);
  await eventually(() => item('chunks[1].data.value.text').textContent()).toBe(`text ${JSON.stringify(MARKUP)}`);
  expect(await panel().locator('img').count()).toBe(0);
});

test.each([
  ['WAV', 24, 'chunks[0].value.sampleRate', '9000'],
  ['MIDI', 39, 'tracks[0].events[1].message.value.key', '72'],
  ['ZIP', 39, 'archive.entries[0].file.data', '68 69'],
  ['TIFF', 130, 'pages[0].entries[4].value', 'Eight shades of grey'],
  ['STL', 146, 'triangles[1].a.x', '1.125'],
  ['DER', 8, 'value[0].value[0].value', '01 02'],
])('the %s sample opens at a byte, and is edited', async (label, offset, path, typed) => {
  await open({ panel: 'file', 'file.sample': 'text' });
  await press(label);
  await goTo(offset, path);
  await edit(typed);
  const edited = await downloaded();
  await eventually(() => item(path).textContent()).toContain(typed);
  if (label !== 'DER') return;
  expect(new X509Certificate(edited).serialNumber).toBe('0102');
  expect(await textsOf('[role=status] .hint')).toEqual([expect.stringMatching(/signature is out of date/)]);
});

test('a long list opens a page at a time, by keyboard, and no value of it wraps', async () => {
  await open({ panel: 'file', 'file.sample': 'text' });
  await choose(joined(new Uint8Array(80), modelFixed(200_000, 4, 'little'), new Uint8Array(50 * 200_000)));
  await item('title').click();
  for (const key of ['End', 'Enter']) await page.keyboard.press(key);
  await eventually(chosenPath).toBe('triangles[100]');
  for (const [key, path] of [
    ['ArrowDown', 'triangles[101]'],
    ['ArrowLeft', 'triangles'],
  ]) {
    await page.keyboard.press(key);
    await eventually(chosenPath).toBe(path);
  }
  await goTo(84 + 50 * 200_000 - 1, 'triangles[199999].colour');
  expect(await panel().getByRole('treeitem').count()).toBeLessThan(120);
  await edit('70000');
  await eventually(() => errorOf('New value')).toMatch(/fits 16 bits/);
});

test('it can be told a format, and long work can be stopped', async () => {
  const path = join(folder, 'long');
  const events = new Uint8Array(3 * 1_500_000).fill(0x40).with(1, 0x90);
  const head = hex('4D546864 00000006 0000 0001 01E0 4D54726B');
  writeFileSync(path, joined(head, modelFixed(events.length, 4, 'big'), events));
  await open({ panel: 'file', 'file.sample': 'text', 'file.format': 'png' });
  await eventually(() => textsOf('[role=status] .error')).toEqual([expect.stringMatching(/^signature: /)]);
  await panel().locator('[type=file]').setInputFiles(path);
  await press('Stop');
  expect([await textsOf('[role=status] p'), await textsOf('[role=treeitem]')]).toEqual([['Stopped.'], []]);
});
