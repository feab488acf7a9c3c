import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { expectSameArray, hex, joined } from '../support/helpers.js';
import { ENCODINGS, modelText } from '../support/models.js';
import {
  choose,
  errorOf,
  eventually,
  field,
  folder,
  MARKUP,
  open,
  page,
  panel,
  press,
  reading,
  runShownCode,
  textsOf,
} from './page.js';

describe('Kim', () => {
  test('opens on an example, encodes as you type, and tells the bits apart', async () => {
    await open();
    expect(await field('Hex').inputValue()).toBe('80 BD 84 40');
    await field('Value').fill(' −300 ');
    expect(await field('Hex').inputValue()).toBe('80 82 2C');
    expect(
      await Promise.all(
        ['sign', 'frame', 'data'].map((tone) => textsOf(`button.${tone}`).then((bits) => bits.join(''))),
      ),
    ).toEqual(['10000000', '10', '00000100101100']);
    await field('Format').selectOption('zigzag');
    expect([await field('Hex').inputValue(), await runShownCode()]).toEqual(['D7 04', '215,4']);
  });

  test('shows which bytes make which character, and compares sizes', async () => {
    await open({ 'kim.mode': 'text', 'kim.text': 'é💩' });
    expect((await textsOf('figcaption')).map((label) => label.split(' ')[1])).toEqual(['U+00E9', 'U+1F4A9']);
    expect(await panel().locator('figure').last().locator('code').allTextContents()).toEqual(['87', 'E9', '29']);
    expect(await textsOf('.bars li')).toEqual([
      'Kim5 bytes',
      'BER5 bytes',
      'UTF-86 bytes',
      'UTF-166 bytes',
      'UTF-328 bytes',
    ]);
  });

  test('decodes edited hex and flipped bits, by keyboard too', async () => {
    await open({ 'kim.mode': 'list' });
    await field('Hex').fill('00000000: 822c  .,\n00000002: 07    .');
    expect(await field('Value').inputValue()).toBe('300, 7');
    await field('Hex').fill('0x82,0x2c 05');
    expect(await field('Value').inputValue()).toBe('300, 5');
    await page.keyboard.press('Tab');
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight', 'Space']) await page.keyboard.press(key);
    expect([await field('Value').inputValue(), await field('Hex').inputValue()]).toEqual(['300, 69', '82 2C 45']);
    await page.keyboard.press('Enter');
    await panel().locator('button.bit').first().click();
    expect(await field('Value').inputValue()).toBe('2, 44, 5');
  });

  test('an error stands beside its field, marks the byte, and leaves no stale result', async () => {
    await open();
    await field('Value').fill('1,5');
    expect(await errorOf('Value')).toMatch(/ambiguous/);
    expect([await field('Hex').inputValue(), await textsOf('.byte, .bars'), await textsOf('pre')]).toEqual([
      '',
      [],
      ['// Nothing to show yet.'],
    ]);
    await field('Hex').fill('05 81');
    expect([await errorOf('Value'), await field('Value').inputValue()]).toEqual(['', '']);
    expect(await errorOf('Hex')).toMatch(/offset 1/);
    expect(await textsOf('.fault code')).toEqual(['81 ← error']);
    await field('Hex').fill('05 8g');
    expect([await textsOf('mark'), await textsOf('.byte')]).toEqual([['g'], []]);
  });

  test('text stays text on the page, in the code and in the URL', async () => {
    await open({ 'kim.mode': 'text' });
    const typed = `${MARKUP}&panel=file#\u202e\n`;
    await field('Value').fill(typed);
    expect(await runShownCode()).toBe(String(modelText(typed, 'kim')));
    await press('Copy');
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe((await textsOf('pre'))[0]);
    await page.waitForURL(/kim\.text=/);
    await page.reload();
    expect([await field('Value').inputValue(), await panel().locator('img').count()]).toEqual([typed, 0]);
  });
});

describe('Endian', () => {
  const bytesIn = async (order) =>
    (await textsOf(`[data-order=${order}] code`)).map((label) => label.slice(0, 2)).join(' ');

  test('shows both orders and links a byte in them, on hover and on focus', async () => {
    await open({ panel: 'endian' });
    expect([await bytesIn('big'), await bytesIn('little')]).toEqual(['C2 ED 40 00', '00 40 ED C2']);
    expect([
      (await textsOf('[data-order=big] .sign')).join(''),
      (await textsOf('[data-order=big] .frame')).join(''),
    ]).toEqual(['1', '10000101']);
    await panel().locator('.byte').nth(1).hover();
    expect(await textsOf('.linked code')).toEqual(['ED at 1', 'ED at 2']);
    await panel().locator('[data-order=little] .byte').first().focus();
    expect(await textsOf('.linked code')).toEqual(['00 at 3', '00 at 0']);
  });

  test.each([
    ['signed', '−300', '3', 'FF FE D4'],
    ['unsigned', '0x01020304', '4', '01 02 03 04'],
    ['float16', '1.5', '', '3E 00'],
    ['float64', '-0', '', '80 00 00 00 00 00 00 00'],
    ['dec64', '1.25', '', '00 00 00 00 00 00 7D FE'],
  ])('writes %s', async (kind, value, width, expected) => {
    await open({ panel: 'endian', 'endian.kind': kind, 'endian.value': value, 'endian.width': width });
    expect(await bytesIn('big')).toBe(expected);
    expect((await textsOf('pre'))[1]).toMatch(
      new RegExp({ signed: 'readInt', unsigned: 'readUint' }[kind] ?? kind, 'i'),
    );
    expect(await runShownCode('b.join()')).toBe(hex(expected).reverse().join());
  });

  test('reads hex every way, and refuses what does not fit', async () => {
    await open({ panel: 'endian', 'endian.kind': 'unsigned', 'endian.value': '256', 'endian.width': '1' });
    expect([await errorOf('Value'), await textsOf('.byte')]).toEqual([expect.stringMatching(/fits 8 bits/), []]);
    await field('Hex').fill('01:02:03:04');
    expect(await reading('uint32')).toEqual(['16909060', '67305985']);
    await panel().getByLabel('Word-swapped').check();
    expect(await reading('uint32')).toEqual([String(0x02010403), String(0x03040102)]);
  });
});

describe('Bits', () => {
  test('appends, turns to stone and reads back', async () => {
    await open({ panel: 'bits' });
    await press('Clear');
    for (const [kind, value] of [
      ['bit', 'true'],
      ['signed', '-5'],
      ['kim', '1,000'],
      ['text', MARKUP],
      ['dec64', '1.50'],
      ['pad', '16'],
    ]) {
      await field('Kind').selectOption(kind);
      await field('Value').fill(value);
      await field('Value').press('Enter');
    }
    await press('Turn to stone');
    const results = await textsOf('td:last-child');
    expect([...results.slice(0, 3), JSON.parse(results[3].replace(/\\u\{003C\}/g, '<')), results[4]]).toEqual([
      'true',
      '-5',
      '1000',
      MARKUP,
      '1.50',
    ]);
    expect(await field('Value').isDisabled()).toBe(true);
    expect(await runShownCode('blob.length % 16, cursor.atEnd, Buffer.from(blob.toBytes()).toString("hex")')).toBe(
      `0 true ${(await textsOf('.hint code'))[0].replaceAll(' ', '').toLowerCase()}`,
    );
  });

  test.each([
    ['rice', 'high', '3, -1', ['6A']],
    ['se', 'high', '-2, 0', ['2C']],
    ['unsigned', 'low', '1, 2, 3', ['39']],
  ])('writes %s codes, %s bit first', async (code, first, numbers, expected) => {
    await open({ panel: 'bits', 'codes.code': code, 'codes.first': first, 'codes.numbers': numbers });
    expect(await panel().locator('.items').last().locator('figcaption').allTextContents()).toEqual(expected);
    await field('Numbers').fill('1e30');
    expect(await errorOf('Numbers')).not.toBe('');
  });

  test('refuses a value that is too wide, and survives a damaged link', async () => {
    await open({ panel: 'bits', 'bits.steps': '[["pad"', 'bits.value': '64', 'bits.kind': 'constructor' });
    expect(await errorOf('Value')).toMatch(/from 0 to 63/);
    expect(await panel().getByRole('button', { name: 'Append' }).isDisabled()).toBe(true);
    expect(await textsOf('[role=alert]')).toEqual([expect.stringMatching(/cannot be built/)]);
  });
});

describe('File', () => {
  const failure = async () => {
    await press('Convert');
    return panel().locator('[role=status] .error').textContent();
  };

  async function download() {
    await press('Convert');
    const [saved] = await Promise.all([page.waitForEvent('download'), panel().getByRole('link').click()]);
    return new Uint8Array(readFileSync(await saved.path()));
  }

  test('a gigabyte shows only its visible rows, to the very end; converting it can be cancelled', async () => {
    const path = join(folder, 'large.bin');
    writeFileSync(path, '');
    truncateSync(path, 2 ** 30);
    writeFileSync(path, hex('12 34'), { flag: 'a' });
    await open({ panel: 'file', 'file.from': 'utf-16le' });
    await panel().locator('[type=file]').setInputFiles(path);
    for (const key of ['End', 'ArrowLeft']) await field('Hex view').press(key);
    await eventually(() => reading('uint16')).toEqual(['4660', '13330']);
    await eventually(() => textsOf('.digits .cursor')).toEqual(['12']);
    expect((await textsOf('.offset')).length).toBe(14);
    await field('Hex view').hover();
    await page.mouse.wheel(0, -240);
    await eventually(async () => (await textsOf('.offset')).at(-1)).toBe('3FFFFF60');

    await press('Convert');
    await eventually(() => field('Conversion').evaluate((progress) => progress.value)).toBeGreaterThan(0);
    await press('Cancel');
    expect([await textsOf('[role=status] p'), await panel().getByRole('link').count()]).toEqual([['Cancelled.'], 0]);
  });

  test("a BOM is honoured, and a dropped file's name stays text", async () => {
    const string = 'Grüße\r\n💩';
    await open({ panel: 'file' });
    for (const encoding of ENCODINGS) {
      await choose(modelText(`\ufeff${string}`, encoding));
      expect(await download()).toEqual(modelText(string, 'kim'));
    }
    await panel()
      .locator('.drop')
      .evaluate((zone, name) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(['hé'], name));
        zone.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, MARKUP);
    expect([await textsOf('.drop bdi'), await panel().getByRole('link').count()]).toEqual([[MARKUP], 0]);
    await field('To').selectOption('utf-16be');
    await field('Write a BOM').check();
    expect([await download(), await panel().locator('img').count()]).toEqual([hex('FE FF 00 68 00 E9'), 0]);
  });

  test('a file of several slices converts whole, or names the place and cause of its fault', async () => {
    const string = 'é💩\n'.repeat(400_000);
    await open({ panel: 'file' });
    await choose(modelText(string, 'utf-8'));
    expectSameArray(await download(), modelText(string, 'kim'));
    await choose(joined(modelText(string, 'utf-8'), hex('63 E9 20')));
    expect(await failure()).toMatch(/UTF-8 at line 400,001, byte 2,800,001: E9 is not a character.*Windows-1252/);
    await eventually(() => textsOf('.digits .fault')).toEqual(['E9']);
    await choose(modelText('no mark', 'utf-16le'));
    expect(await failure()).toMatch(/UTF-16 or UTF-32 without a BOM/);
    await choose([]);
    expect(await download()).toEqual(hex(''));
  });
});

test('Speed runs its comparisons in a worker and draws them', async () => {
  await open({ panel: 'speed', 'speed.items': '1024' });
  await Promise.all([page.waitForEvent('worker'), press('Run')]);
  await eventually(() => textsOf('.row [role=status]')).toEqual(['Done.']);
  expect((await textsOf('.race strong')).filter((verdict) => /^[\d.]+× as/.test(verdict)).length).toBe(7);
});

test.each([
  [360, 'light'],
  [360, 'dark'],
  [1280, 'light'],
  [1100, 'dark'],
])('at %i px in %s, the keyboard reaches every panel, which fits and passes axe', async (width, colorScheme) => {
  const busy = {
    'kim.from': 'hex',
    'kim.hex': '80 82 2C 81',
    'endian.kind': 'float64',
    'endian.swapped': '1',
    'bits.stone': '1',
    'file.sample': 'cut',
  };
  await open(colorScheme === 'dark' ? busy : {}, { viewport: { width, height: 700 }, colorScheme });
  await page.evaluate(axe.source);
  await page.keyboard.press('Tab');
  for (const name of ['Kim', 'Endian', 'Bits', 'File', 'Speed']) {
    expect(await page.getByRole('tab', { selected: true }).textContent()).toBe(name);
    await eventually(
      async () => name !== 'File' || (await reading('uint8')).length * (await textsOf('[role=treeitem]')).length > 0,
    ).toBe(true);
    const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
    expect(violations.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(
      await panel()
        .locator('.hex, .orders, table')
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth + 1).length),
    ).toBe(0);
    await page.keyboard.press('ArrowRight');
  }
});
