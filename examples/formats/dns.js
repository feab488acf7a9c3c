/** A DNS message. `encode` spells its names out. `edit` keeps them compressed, unless one of them changes. */
import * as l from 'bytewright/layout';
import { counting } from './common.js';
import { IpAddress, Rest } from './internet.js';

/** A dot or a backslash inside it is escaped, as in a zone file. */
const Label = l.map(l.text(l.uint8, 'latin1'), {
  decode: (label) => label.replace(/[.\\]/g, '\\$&'),
  encode: (label) => label.replace(/\\(.)/gs, '$1'),
});
const TopTwoBits = l.map(l.uint8, { decode: (byte) => byte >> 6, encode: (top) => top << 6 });
const PartKind = l.enumeration(TopTwoBits, { label: 0, pointer: 3 });
const isLast = (/** @type {{ tag: string, value: string }} */ { tag, value }) => tag === 'pointer' || value === '';

/**
 * Labels, up to an empty one or to a pointer at the rest of the name. Pointers that go round in a circle run out of
 * `pointers`, and so are `malformed`, like any other data that is not DNS.
 * @param {number} pointers
 * @returns {l.Layout<string>}
 */
function nameWithin(pointers) {
  const Tail = pointers > 0 ? nameWithin(pointers - 1) : l.checked(l.text(0), () => false);
  const Part = l.union(l.peek(PartKind), { label: Label, pointer: l.at(counting(l.uint16, 0xc000), Tail) });
  return l.map(l.array(Part, l.through(isLast)), {
    decode: (parts) => parts.flatMap(({ value }) => value || []).join('.'),
    encode: (name) =>
      [...(name.match(/(\\.|[^.\\])+/gs) ?? []), ''].map((value) => ({ tag: /** @type {const} */ ('label'), value })),
  });
}
const Name = nameWithin(16);

const RecordType = l.enumeration(
  l.uint16,
  {
    A: 1,
    NS: 2,
    CNAME: 5,
    SOA: 6,
    PTR: 12,
    MX: 15,
    TXT: 16,
    AAAA: 28,
    SRV: 33,
    DNAME: 39,
    OPT: 41,
    DS: 43,
    RRSIG: 46,
    DNSKEY: 48,
    NSEC3: 50,
    HTTPS: 65,
  },
  { open: true },
);
const RECORDS = {
  A: IpAddress,
  NS: Name,
  CNAME: Name,
  SOA: l.struct({
    server: Name,
    mailbox: Name,
    serial: l.uint32,
    refresh: l.uint32,
    retry: l.uint32,
    expire: l.uint32,
    minimum: l.uint32,
  }),
  PTR: Name,
  MX: l.struct({ preference: l.uint16, exchange: Name }),
  TXT: l.array(l.text(l.uint8, 'latin1'), l.rest),
  SRV: l.struct({ priority: l.uint16, weight: l.uint16, port: l.uint16, target: Name }),
  DNAME: Name,
  // These never hold a compressed name.
  AAAA: Rest,
  OPT: Rest,
  DS: Rest,
  RRSIG: Rest,
  DNSKEY: Rest,
  NSEC3: Rest,
  HTTPS: Rest,
};

/** A pointer in a record of another type could not follow its name, so a message that may have one is not taken apart. */
const WithoutPointers = l.checked(Rest, (data) => data.subarray(0, -1).every((byte) => byte < 0xc0));

const Resource = l.struct({
  name: Name,
  type: l.derived(RecordType),
  class: l.uint16,
  timeToLive: l.uint32,
  data: l.sized(l.uint16, l.union('type', RECORDS, WithoutPointers)),
});

const Message = l.origin(
  l.struct({
    id: l.uint16,
    flags: l.bits({
      isResponse: l.bool,
      opcode: 4,
      isAuthoritative: l.bool,
      isTruncated: l.bool,
      wantsRecursion: l.bool,
      hasRecursion: l.bool,
      reserved: 1,
      isAuthentic: l.bool,
      skipsChecking: l.bool,
      responseCode: 4,
    }),
    questionCount: l.derived(l.uint16),
    answerCount: l.derived(l.uint16),
    authorityCount: l.derived(l.uint16),
    additionalCount: l.derived(l.uint16),
    questions: l.array(l.struct({ name: Name, type: RecordType, class: l.uint16 }), 'questionCount'),
    answers: l.array(Resource, 'answerCount'),
    authorities: l.array(Resource, 'authorityCount'),
    additionals: l.array(Resource, 'additionalCount'),
  }),
);

/** @typedef {l.Infer<typeof Message>} Value */

/** @param {Value} message */
function namesIn({ questions, answers, authorities, additionals }) {
  const inRecords = [...answers, ...authorities, ...additionals].flatMap(({ name, data: { tag, value } }) =>
    tag === 'A' || tag === 'TXT' || value instanceof Uint8Array
      ? [name]
      : [name, ...(typeof value === 'string' ? [value] : Object.values(value))],
  );
  return JSON.stringify([...questions.map(({ name }) => name), ...inRecords.filter((one) => typeof one === 'string')]);
}

/** @type {WeakMap<Value, string>} */
const namesAsRead = new WeakMap();

/**
 * When a name changes, `edit` would put the old one at the end for the names that point at it, but DNS lets a pointer
 * lead only backwards. A copy of the message has no old bytes, and so is written afresh.
 */
export const Dns = l.map(Message, {
  decode(message) {
    namesAsRead.set(message, namesIn(message));
    return message;
  },
  encode: (message) => (namesIn(message) === namesAsRead.get(message) ? message : structuredClone(message)),
});
