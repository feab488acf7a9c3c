/**
 * A pcap capture in either order, down through Ethernet and IPv4 to TCP, UDP and DNS. Anything else stays as bytes, as do
 * a fragment, a frame that was cut short, and a layer that does not read as its protocol. pcapng is another format.
 *
 * A wrong TCP or UDP checksum is no error, since a capture on the sending machine is made before the network card fills
 * it in. `edit` keeps it until its packet changes. `encode` fills in every checksum, and spells DNS names out.
 */
import { bytes, checksum } from 'bytewright';
import * as l from 'bytewright/layout';
import { counting } from './common.js';
import { Dns } from './dns.js';
import { IpAddress, Rest } from './internet.js';

const MacAddress = l.map(l.bytes(6), {
  decode: (b) => Array.from(b, (byte) => byte.toString(16).padStart(2, '0')).join(':'),
  encode: (address) => bytes.fromHex(address.replaceAll(':', '')),
});

/**
 * The checksum of TCP and UDP, which covers a few fields of the IP header too.
 * @param {l.Earlier} ip
 * @param {number} protocol
 * @param {Uint8Array} b
 */
function transportSum({ source, destination }, protocol, b) {
  const pseudoHeader = [
    IpAddress.encode(source),
    IpAddress.encode(destination),
    Uint8Array.of(0, protocol, b.length >> 8, b.length & 0xff),
  ];
  return checksum.internet(b, checksum.internet(bytes.concat(pseudoHeader)));
}
const UNVERIFIED = { to: 'payload', verify: false };

const Tcp = l.struct({
  sourcePort: l.uint16,
  destinationPort: l.uint16,
  sequence: l.uint32,
  acknowledgement: l.uint32,
  header: l.bits({ words: l.derived(l.bit(4), ({ options }) => 5 + options.length / 4), reserved: 4 }),
  flags: l.bits({
    cwr: l.bool,
    ece: l.bool,
    urg: l.bool,
    ack: l.bool,
    psh: l.bool,
    rst: l.bool,
    syn: l.bool,
    fin: l.bool,
  }),
  window: l.uint16,
  checksum: l.choose((ip) => l.checksum(l.uint16, (b) => transportSum(ip, 6, b), UNVERIFIED)),
  urgentPointer: l.uint16,
  options: l.bytes(({ header }) => (header.words - 5) * 4),
  payload: Rest,
});

const DnsOrBytes = l.firstOf({ dns: l.sized(l.rest, Dns), bytes: Rest });

const Udp = l.struct({
  sourcePort: l.uint16,
  destinationPort: l.uint16,
  length: l.derived(counting(l.uint16, 8)),
  // A 0 would mean that there is none.
  checksum: l.choose((ip) => l.checksum(l.uint16, (b) => transportSum(ip, 17, b) || 0xffff, UNVERIFIED)),
  payload: l.sized(
    'length',
    l.union((f) => (f.sourcePort === 53 || f.destinationPort === 53 ? 'domain' : 'other'), {
      domain: DnsOrBytes,
      other: Rest,
    }),
  ),
});

const Ipv4 = l.struct({
  header: l.bits({
    version: l.constant(l.bit(4), 4),
    words: l.derived(l.bit(4), ({ options }) => 5 + options.length / 4),
  }),
  service: l.uint8,
  length: l.derived(l.choose(({ header }) => counting(l.uint16, header.words * 4))),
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
      { tcp: Tcp, udp: Udp },
      Rest,
    ),
  ),
});

const EtherType = l.enumeration(l.uint16, { ipv4: 0x0800, arp: 0x0806, vlan: 0x8100, ipv6: 0x86dd }, { open: true });
const Ipv4OrBytes = l.firstOf({ packet: Ipv4, bytes: Rest });
const Ethernet = l.struct(
  {
    destination: MacAddress,
    source: MacAddress,
    payload: l.union(EtherType, { ipv4: Ipv4OrBytes }, Rest),
    trailer: Rest,
  },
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
