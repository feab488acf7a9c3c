/**
 * A pcap capture in either order, down through Ethernet, IPv4 and UDP to DNS. Anything else stays as bytes, as do a
 * fragment and a frame that was cut short. pcapng is another format.
 *
 * Writing fills in every length and checksum, and spells DNS names out, with no compression. A wrong UDP checksum is no
 * error, since a capture on the sending machine is made before the network card fills it in.
 */
import { bytes, checksum } from 'bytewright';
import * as l from 'bytewright/layout';

const MacAddress = l.map(l.bytes(6), {
  decode: (b) => Array.from(b, (byte) => byte.toString(16).padStart(2, '0')).join(':'),
  encode: (address) => bytes.fromHex(address.replaceAll(':', '')),
});
const IpAddress = l.map(l.array(l.uint8, 4), {
  decode: (numbers) => numbers.join('.'),
  encode: (address) => address.split('.').map(Number),
});
const Rest = l.bytes(l.rest);

/** A number of 16 bits that is stored with `extra` added. */
const plus = (/** @type {number} */ extra) => l.map(l.uint16, { decode: (n) => n - extra, encode: (n) => n + extra });

/** A dot or a backslash inside it is escaped, as in a zone file. */
const Label = l.map(l.text(l.uint8, 'latin1'), {
  decode: (label) => label.replace(/[.\\]/g, '\\$&'),
  encode: (label) => label.replace(/\\(.)/gs, '$1'),
});
const TopTwoBits = l.map(l.uint8, { decode: (byte) => byte >> 6, encode: (top) => top << 6 });
const NamePart = l.union(l.peek(l.enumeration(TopTwoBits, { label: 0, pointer: 3 })), {
  label: Label,
  pointer: l.at(
    plus(0xc000),
    l.lazy(() => Name),
  ),
});
const isLast = (/** @type {{ tag: string, value: string }} */ { tag, value }) => tag === 'pointer' || value === '';

/** @type {l.Layout<string>} */
const Name = l.map(l.array(NamePart, l.through(isLast)), {
  decode: (parts) => parts.flatMap(({ value }) => value || []).join('.'),
  encode: (name) =>
    [...(name.match(/(\\.|[^.\\])+/gs) ?? []), ''].map((value) => ({ tag: /** @type {const} */ ('label'), value })),
});

const RecordType = l.enumeration(
  l.uint16,
  { A: 1, NS: 2, CNAME: 5, SOA: 6, PTR: 12, MX: 15, TXT: 16, AAAA: 28, SRV: 33, OPT: 41 },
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
};
const Resource = l.struct({
  name: Name,
  type: l.derived(RecordType),
  class: l.uint16,
  timeToLive: l.uint32,
  data: l.sized(l.uint16, l.union('type', RECORDS, Rest)),
});

const Dns = l.origin(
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

/**
 * It covers a few fields of the IP header too. A 0 would mean that there is none.
 * @param {l.Earlier} ip
 * @param {Uint8Array} datagram
 */
function udpSum({ source, destination }, datagram) {
  const pseudoHeader = [
    IpAddress.encode(source),
    IpAddress.encode(destination),
    Uint8Array.of(0, 17),
    datagram.subarray(4, 6),
  ];
  return checksum.internet(datagram, checksum.internet(bytes.concat(pseudoHeader))) || 0xffff;
}

const Udp = l.struct({
  sourcePort: l.uint16,
  destinationPort: l.uint16,
  length: l.derived(plus(8)),
  checksum: l.choose((ip) => l.checksum(l.uint16, (b) => udpSum(ip, b), { to: 'payload', verify: false })),
  payload: l.sized(
    'length',
    l.union((f) => (f.sourcePort === 53 || f.destinationPort === 53 ? 'dns' : 'other'), { dns: Dns, other: Rest }),
  ),
});

const Ipv4 = l.struct({
  header: l.bits({
    version: l.constant(l.bit(4), 4),
    words: l.derived(l.bit(4), ({ options }) => 5 + options.length / 4),
  }),
  service: l.uint8,
  length: l.derived(l.choose(({ header }) => plus(header.words * 4))),
  id: l.uint16,
  fragment: l.bits({ reserved: 1, isForbidden: l.bool, hasMore: l.bool, offset: 13 }),
  timeToLive: l.uint8,
  protocol: l.enumeration(l.uint8, { icmp: 1, tcp: 6, udp: 17 }, { open: true }),
  checksum: l.checksum(l.uint16, checksum.internet, { to: 'options' }),
  source: IpAddress,
  destination: IpAddress,
  options: l.bytes(({ header }) => (header.words - 5) * 4),
  payload: l.sized(
    'length',
    l.union(
      ({ fragment, protocol }) => (fragment.hasMore || fragment.offset ? 'fragment' : protocol),
      { udp: Udp },
      Rest,
    ),
  ),
});

const EtherType = l.enumeration(l.uint16, { ipv4: 0x0800, arp: 0x0806, vlan: 0x8100, ipv6: 0x86dd }, { open: true });
const Ethernet = l.struct(
  { destination: MacAddress, source: MacAddress, payload: l.union(EtherType, { ipv4: Ipv4 }, Rest), trailer: Rest },
  { order: 'big' },
);

/** The bytes that were captured, and those that were sent. */
const Lengths = l.array(l.uint32, 2);
const EqualLengths = l.map(Lengths, { decode: ([length]) => length, encode: (length) => [length, length] });

const Packet = l.struct({
  seconds: l.uint32,
  fraction: l.uint32,
  lengths: l.derived(l.peek(Lengths)),
  frame: l.union(
    ({ linkType, lengths }) => (lengths[0] !== lengths[1] ? 'cut' : linkType === 'ethernet' ? 'ethernet' : 'other'),
    {
      ethernet: l.sized(EqualLengths, Ethernet),
      other: l.bytes(EqualLengths),
      cut: l.struct({ length: l.derived(l.uint32), originalLength: l.uint32, bytes: l.bytes('length') }),
    },
  ),
});

const file = {
  fractionUnit: l.enumeration(l.uint32, { microseconds: 0xa1b2c3d4, nanoseconds: 0xa1b23c4d }),
  majorVersion: l.uint16,
  minorVersion: l.uint16,
  reserved: l.padding(8),
  snapLength: l.uint32,
  linkType: l.enumeration(l.uint32, { loopback: 0, ethernet: 1, 'raw IP': 101, 'Linux cooked': 113 }, { open: true }),
  packets: l.array(Packet, l.rest),
};

const Order = l.map(l.uint8, {
  decode: (first) => (first === 0xa1 ? 'big' : 'little'),
  encode: (order) => (order === 'big' ? 0xa1 : 0xd4),
});

export const Pcap = l.union(l.peek(Order), {
  little: l.struct(file, { order: 'little' }),
  big: l.struct(file, { order: 'big' }),
});
