import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { hex, joined } from '../support/helpers.js';
import { modelFixed } from '../support/models.js';
import { hasPrograms, screenshot, zipOf } from '../support/real-files.js';
import { choose, errorOf, eventually, field, folder, MARKUP, open, page, panel, press, textsOf } from './page.js';

const item = (path) => panel().locator(`[data-path="${path}"]`);
const chosenPath = () => panel().locator('[role=treeitem][aria-selected=true]').getAttribute('data-path');
const marked = async (mark) => (await textsOf(`.digits .${mark}`)).join(' ');

async function edit(typed) {
  await field('New value').fill(typed);
  await field('New value').press('Enter');
}

async function downloaded() {
  const [saved] = await Promise.all([page.waitForEvent('download'), panel().getByRole('link').click()]);
  return readFileSync(await saved.path());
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

test("a real PNG's width is found and edited, and the download differs only there", async () => {
  const png = Buffer.from(screenshot());
  await open({ panel: 'file', 'file.sample': 'text' });
  await choose(png, 'picture');
  await item('chunks[0].data.value.width').click();
  expect(await item('chunks[0].data.value.width').textContent()).toBe(`width ${png.readUInt32BE(16)}`);
  await eventually(async () => hex(await marked('chosen'))).toEqual(new Uint8Array(png.subarray(16, 20)));

  await edit('-1');
  await eventually(() => errorOf('New value')).toMatch(/^chunks\[0\].data.value.width: /);
  await edit('70,001');
  const edited = await downloaded();
  png.writeUInt32BE(70001, 16);
  expect(edited.equals(png)).toBe(true);
  await eventually(() => marked('changed')).toBe('01 11 71');
  expect(await textsOf('.warning')).toEqual([expect.stringContaining(`should be ${crc32(png.subarray(12, 29))}`)]);
  expect((await textsOf('pre'))[0]).toContain('export const Png');
});

test.runIf(hasPrograms)('a cut-off ZIP shows all that parsed, the bad bytes and the failing field', async () => {
  const zip = Buffer.from(zipOf());
  await open({ panel: 'file', 'file.sample': 'text' });
  await choose(zip.subarray(0, zip.lastIndexOf('LICENSE') + 3));
  await eventually(chosenPath).toBe('records[4].value.name');
  await eventually(() => marked('fault')).toBe('4C 49 43');
  expect(await item('records[1]').textContent()).toBe('1 file LICENSE');
  expect(await textsOf('[role=status] .error')).toEqual([
    expect.stringMatching(/^records\[4\].value.name: Expected 7/),
  ]);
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
  ['WAV', 24, 'file.value.value.chunks[0].chunk.value.sampleRate', '9000', []],
  ['MIDI', 38, 'chunks[0].value.events[1].event.value.status.channel', '2', []],
  [
    'ZIP',
    30,
    'records[0].value.name',
    'hi.txt',
    [expect.stringMatching(/directoryAt is out of date: it should be 66/)],
  ],
  ['STL', 146, 'triangles[1].a.x', '1.125', []],
  ['DER', 8, 'value[0].value[0].value', '01 02', [expect.stringMatching(/signature is out of date/)]],
])('the %s sample opens at a byte, and is edited', async (label, offset, path, typed, warnings) => {
  await open({ panel: 'file', 'file.sample': 'text' });
  await press(label);
  await goTo(offset, path);
  await edit(typed);
  const edited = await downloaded();
  await eventually(() => item(path).textContent()).toContain(typed);
  expect(await textsOf('.warning')).toEqual(warnings);
  if (label === 'DER') expect(new X509Certificate(edited).serialNumber).toBe('0102');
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
