// Only type-checked: the tags of unions.
import * as l from 'bytewright/layout';
import { same } from './same.js';

const b = new Uint8Array(0);
const State = l.enumeration(l.uint8, { idle: 0, busy: 1 });
const ByKind = l.union('kind', { 0: l.bool, 1: l.cstring() });
same<l.Infer<typeof ByKind>['tag'], 0 | 1>(true);

const Text = l.struct({ kind: l.text(1), u: ByKind });
same<l.Infer<typeof Text>['u'], { tag: '0'; value: boolean } | { tag: '1'; value: string }>(true);
// @ts-expect-error: the tag is text
Text.encode({ kind: '0', u: { tag: 0, value: true } });

const Flag = l.struct({ on: l.derived(l.bool), u: l.union('on', { true: l.uint8, false: l.padding(1) }) });
same<l.Infer<typeof Flag>['u']['tag'], boolean>(true);
Flag.encode({ u: { tag: false } });

const Deep = l.struct({
  kind: l.derived(l.uint64),
  wrapped: l.sized(4, l.ordered('big', ByKind)),
  maybe: l.optional(() => true, ByKind),
  list: l.array(l.struct({ u: ByKind }), 1),
  nested: l.union(l.uint8, { 7: ByKind }),
  nearer: l.struct({ kind: l.text(1), u: ByKind }),
  namesake: l.struct({ kind: ByKind }),
});
type Big = { tag: 0n; value: boolean } | { tag: 1n; value: string };
same<
  l.Infer<typeof Deep>,
  {
    wrapped: Big;
    maybe: Big | undefined;
    list: { u: Big }[];
    nested: { tag: 7; value: Big };
    nearer: l.Infer<typeof Text>;
    namesake: { kind: Big };
  }
>(true);
Deep.encode({ ...Deep.decode(b), wrapped: { tag: 1, value: '' }, list: [{ u: { tag: 1n, value: '' } }] });
// @ts-expect-error: the value of the other case
Deep.encode({ ...Deep.decode(b), wrapped: { tag: 1, value: true } });

const Rows = l.struct({ rows: l.array(l.struct({ cells: l.array(l.struct({ u: ByKind }), 1) }), 1) });
const Book = l.struct({ kind: l.uint64, sheets: l.array(l.struct({ body: l.sized(4, Rows) }), 1) });
same<l.Infer<typeof Book>['sheets'][0]['body']['rows'][0]['cells'][0]['u'], Big>(true);

const Untyped = l.struct({ kind: l.uint8 as l.Layout<unknown>, u: ByKind });
same<l.Infer<typeof Untyped>['u']['tag'], 0 | 1>(true);
const Table = l.struct({ kind: l.uint8, u: l.union('kind', {} as Record<string, l.Layout<string>>) });
same<l.Infer<typeof Table>['u']['tag'], number>(true);
const Absent = l.struct({ kind: l.optional(() => true, State), u: l.union('kind', { idle: l.bool }, l.uint8) });
same<l.Infer<typeof Absent>['u']['tag'], 'idle' | 'busy' | undefined>(true);

const Open = l.struct({
  id: l.uint64,
  big: l.union('id', { 1: l.bool }, l.cstring()),
  number: l.union(l.uint16, { 1: l.bool }, l.cstring()),
  text: l.union(l.text(2), { a: l.bool }, l.cstring()),
});
const { big, number, text } = Open.decode(b);
if (big.tag === 1n) same<typeof big.value, boolean>(true);
else if (big.tag === 5n) same<typeof big.value, string>(true);
if (number.tag === 1) same<typeof number.value, boolean>(true);
else if (number.tag === 300) same<typeof number.value, string>(true);
else if ((number.tag as number) === 0x1234) same<typeof number.value, string>(true);
if (text.tag === 'a') same<typeof text.value, boolean>(true);
else if (text.tag === 'é') same<typeof text.value, string>(true);
Open.encode({ id: 5000n, big: { tag: 5000n, value: '' }, number: { tag: 300, value: '' }, text });

enum Kind {
  first = 1,
  second,
}
const KindField = l.map(l.uint8, { decode: (n) => n as Kind, encode: (kind) => kind });
const Kinds = l.struct({ kind: KindField, u: l.union('kind', { [Kind.first]: l.bool }) });
same<l.Infer<typeof Kinds>['u']['tag'], 1>(true);

type Term = { tag: 0; value: number } | { tag: 1; value: Term[] };
const Term: l.Layout<Term> = l.union(l.uint8, {
  0: l.uint8,
  1: l.array(
    l.lazy(() => Term),
    2,
  ),
});

l.union(State, { idle: l.bool });
l.union(JSON.parse('null'), { untyped: l.bool });
l.union(l.int8, { '-1': l.bool, 16: l.bool });
// @ts-expect-error: no such name
l.union(State, { idle: l.bool, bussy: l.bool });
// @ts-expect-error: a bool is true or false
l.union(l.bool, { true: l.bool, 0: l.bool });
// @ts-expect-error: text for a number
l.union(l.uint8, { one: l.bool });
// @ts-expect-error: no such name, in a named tag
l.struct({ state: l.derived(State), u: l.union('state', { bussy: l.bool }) });
// @ts-expect-error: text for a number, further in
l.struct({ kind: l.uint8, list: l.array(l.struct({ u: l.union('kind', { one: l.bool }) }), 1) });

const Head = l.bits({ on: l.bool, state: l.derived(l.enumeration(l.bit(7), { idle: 0, busy: 1 }, { open: true })) });
const Packet = l.struct({ head: Head, body: l.union('head.state', { idle: l.bool }, l.uint8) });
Packet.encode({ head: { on: true }, body: { tag: 51, value: 1 } });
// @ts-expect-error: no such name, in a derived field that a dotted name reaches
l.struct({ head: Head, body: l.union('head.state', { bussy: l.bool }, l.uint8) });
const Nested = l.struct({
  a: l.struct({ b: l.struct({ id: l.derived(l.uint64) }) }),
  u: l.union('a.b.id', { 1: l.bool }),
});
same<l.Infer<typeof Nested>['u']['tag'], 1n>(true);
