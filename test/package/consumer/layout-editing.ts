// Only type-checked: `edit`, and the combinators and options that real files need.
import * as l from 'bytewright/layout';
import { same } from './same.js';

const Page = l.struct({ size: l.derived(l.uint8), id: l.uint64, note: l.optional(l.bool, l.text('size')) });
type Page = { id: bigint; note: string | undefined };

const Pages = l.chain(l.uint32, Page, { absent: 0xffffffffn, align: 2 });
same<l.Infer<typeof Pages>, Page[]>(true);
Pages.encode([{ id: 1 }] as const);
l.chain(l.uint64, l.uint8).encode(Uint8Array.of(1));
// @ts-expect-error: an item has an id.
Pages.encode([{}]);
// @ts-expect-error: a pointer is an integer.
l.chain(l.cstring(), Page);
// @ts-expect-error: a pointer is a layout.
l.chain('first', Page);
// @ts-expect-error: only `at` has this option.
l.chain(l.uint8, Page, { last: true });

const Body = l.firstOf({ page: Page, raw: l.bytes(l.rest) });
same<l.Infer<typeof Body>, { tag: 'page'; value: Page } | { tag: 'raw'; value: l.DecodedBytes }>(true);
const body = Body.decode(new Uint8Array(0));
if (body.tag === 'page') same<typeof body.value, Page>(true);
Body.encode(body);
Body.encode({ tag: 'page', value: { id: 1 } });
// @ts-expect-error: there is no such case.
Body.encode({ tag: 'other', value: { id: 1 } });
// @ts-expect-error: the value is that of another case.
Body.encode({ tag: 'raw', value: { id: 1 } });
// @ts-expect-error: a case is a layout.
l.firstOf({ page: 1 });

const File = l.origin(
  l.struct({
    serial: l.bcd(4),
    date: l.bits({ month: 4, day: 5, year: 6, isSet: l.bool }, { order: 'little', first: 'high' }),
    name: l.at(l.uint8, l.cstring(), { base: 'struct', share: true }),
    near: l.at(l.int8, l.uint8, { base: 'pointer', absent: 0 }),
    far: l.at(l.uint8, l.uint64, { base: ({ serial }) => serial }),
    typed: l.at(l.bcd(1), l.uint8, { base: ({ far }: { far: bigint }, { index }) => far + BigInt(index) }),
    pages: Pages,
  }),
  { rest: true },
);
type File = {
  serial: number;
  date: { month: number; day: number; year: number; isSet: boolean };
  name: string;
  near: number | undefined;
  far: bigint;
  typed: number;
  pages: Page[];
};
same<l.Infer<typeof File>, File>(true);
l.bcd(2).encode(438n);
// @ts-expect-error: a packed decimal is a number, not its digits.
l.bcd(2).encode('0438');
// @ts-expect-error: there is no such order.
l.bits({ a: 8 }, { order: 'middle' });
// @ts-expect-error: there is no such base.
l.at(l.uint8, l.uint8, { base: 'file' });
// @ts-expect-error: a base is an integer.
l.at(l.uint8, l.uint8, { base: () => 'one' });
// @ts-expect-error: `share` is a boolean.
l.at(l.uint8, l.uint8, { share: 1 });
// @ts-expect-error: `rest` is a boolean.
l.origin(l.uint8, { rest: l.rest });

const b = new Uint8Array(0);
const edited = l.edit(
  File,
  new ArrayBuffer(0),
  (file) => {
    same<typeof file, File>(true);
    file.pages[0].note = 'longer';
  },
  { order: 'big', verify: false },
);
same<typeof edited, Uint8Array<ArrayBuffer>>(true);
l.edit(l.compile(File), b, (file) => same<typeof file, File>(true));
l.edit(Pages, b, (pages) => pages.pop());
const Rows = l.columns(l.struct({ x: l.int16 }), l.rest);
l.edit(Rows, b, (rows) => same<typeof rows, l.Infer<typeof Rows>>(true));
export const editAny = <T>(layout: l.Layout<T>, change: (value: T) => void) => l.edit(layout, b, change);
// @ts-expect-error: a name is text.
l.edit(File, b, (file) => (file.name = 1));
// @ts-expect-error: a derived field is not in the value.
l.edit(Page, b, (page) => page.size);
// @ts-expect-error: the function takes the layout's value.
l.edit(File, b, (page: Page) => page);
// @ts-expect-error: it takes bytes, not a value.
l.edit(Page, { id: 1n }, () => {});
