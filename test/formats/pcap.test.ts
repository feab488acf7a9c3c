/** examples/formats/pcap.js, on files that Scapy writes and tcpdump reads. Neither touches a network. */
import * as l from 'bytewright/layout';
import { beforeAll, describe, expect, test } from 'vitest';
import { Pcap } from '../../examples/formats/pcap.js';
import { which } from '../../scripts/lib/run.js';
import { hasPythonModule } from '../../scripts/lib/setup.js';
import { expectSameArray, hex } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, outputOf, partsNamed, python, saved, withBitFlipped } from './support.js';

const capture = (options) => `
from scapy.layers.dns import DNS, DNSQR, DNSRR, DNSRRMX, dns_compress
from scapy.layers.inet import IP, TCP, UDP, IPOption_Router_Alert, fragment
from scapy.layers.l2 import Ether
from scapy.utils import wrpcap
link = Ether(src="02:00:00:00:00:01", dst="02:00:00:00:00:02")
def ip(**fields): return IP(src="192.0.2.1", dst="192.0.2.2", **fields)
question = DNSQR(qname="www.example.com")
answers = (
    DNSRR(rrname="www.example.com", type="CNAME", rdata="host.example.com") /
    DNSRR(rrname="host.example.com", type="A", rdata="192.0.2.7") /
    DNSRRMX(rrname="example.com", type="MX", preference=5, exchange="mail.host.example.com"))
response = DNS(bytes(DNS(id=7, qr=1, qd=question, an=answers, ancount=3)))
packets = [Ether(bytes(packet)) for packet in [
    link / ip(options=[IPOption_Router_Alert()]) / UDP(sport=4000, dport=53) / DNS(id=7, qd=question),
    link / ip() / UDP(sport=53, dport=4000) / dns_compress(response),
    link / ip() / TCP(sport=4000, dport=4001),
    link / fragment(ip() / UDP(sport=4000, dport=4001) / bytes(64), 32)[0],
    link / ip() / UDP(sport=4000, dport=4001)]]
packets[-1].wirelen = 100
wrpcap(path, packets, ${options})`;

/** Packets that are out of the ordinary, by name. */
const ODD = {
  wrongIpSum: 'ip(chksum=1) / UDP(sport=4000, dport=4001)',
  offloaded: 'ip(len=0) / TCP(sport=4000, dport=4001) / b"data"',
  notDns: 'ip() / UDP(sport=4000, dport=53) / b"hello"',
  longerThanDns: 'ip() / UDP(sport=4000, dport=53) / bytes(13)',
  circularName: `ip() / UDP(sport=4000, dport=53) / bytes.fromhex("0007 0000 0001 0000 0000 0000 0161 C00C 0001 0001")`,
  // The second answer is a MINFO record, whose names point at the first answer's data.
  unlistedType: `ip() / UDP(sport=53, dport=4000) / bytes.fromhex("0007 8000 0001 0002 0000 0000 016100 00FF 0001"
    "C00C 0005 0001 00000009 0003 016200  C00C 000E 0001 00000009 0004 C01F C01F")`,
  noUdpSum: 'ip() / UDP(sport=4000, dport=4001, chksum=0) / b"data"',
  wrongUdpSum: 'ip() / UDP(sport=4000, dport=4001, chksum=1) / b"data"',
  tcp: 'ip() / TCP(sport=4000, dport=4001, options=[("MSS", 1460)]) / b"odd"',
};
const ODD_CAPTURE = `${capture('')}
wrpcap(path, [Ether(bytes(link / packet)) for packet in [${Object.values(ODD)}]] + packets[:2])`;

const FILES = [
  ['little', 'microseconds', 'endianness="<"'],
  ['big', 'nanoseconds', 'endianness=">", nano=True'],
];
const FIRST_IP_HEADER = 24 + 16 + 14;

const dumped = (b) => outputOf('tcpdump', '-n', '-t', '-vv', '-r', saved(b)).stdout;
const ipLayerOf = (packet) => packet.frame.value.payload.value;
const ipOf = (packet) => ipLayerOf(packet).value;
const udpOf = (packet) => ipOf(packet).payload.value;
const dnsLayerOf = (packet) => udpOf(packet).payload.value;
const dnsOf = (packet) => dnsLayerOf(packet).value;
const byName = ({ value }) =>
  Object.fromEntries([...Object.keys(ODD), 'query', 'response'].map((name, i) => [name, value.packets[i]]));
const differences = (a, b) => [...a.keys()].filter((i) => a[i] !== b[i]).length + Math.abs(a.length - b.length);

describe.runIf(which('tcpdump') && hasPythonModule('scapy'))('pcap', () => {
  const files = {};

  beforeAll(() => {
    for (const [order, , options] of FILES) files[order] = written(python(capture(options)));
    files.odd = written(python(ODD_CAPTURE));
  });

  describe.each(bothWays(Pcap))('%s', (_, layout) => {
    test.each(FILES)('%s-endian, in %s', (order, fractionUnit) => {
      const pcap = layout.decode(files[order]);
      const [query, response, tcp, fragment, cut] = pcap.value.packets;
      expect(pcap).toMatchObject({ tag: order, value: { fractionUnit, linkType: 'ethernet' } });
      expect([ipOf(tcp).payload.tag, ipOf(fragment).payload.tag, cut.frame.tag]).toEqual(['tcp', 'fragment', 'cut']);

      const before = dumped(files[order]);
      const { source, destination } = ipOf(query);
      const [alias, address, mail] = dnsOf(response).answers;
      expect(before).toContain(`${source}.${udpOf(query).sourcePort} > ${destination}.53`);
      expect(before).toContain(`A? ${dnsOf(query).questions[0].name}.`);
      expect(before).toContain(`${alias.name}. CNAME ${alias.data.value}., ${address.name}. A ${address.data.value},`);
      expect(before).toContain(`${mail.name}. MX ${mail.data.value.exchange}. ${mail.data.value.preference}`);

      alias.data.value = 'a.much.longer.name.example.org';
      ipOf(response).options = hex('01 01 01 00');
      const edited = layout.encode(pcap);
      const after = dumped(edited);
      expect(after).toContain('www.example.com. CNAME a.much.longer.name.example.org., host.example.com. A 192.0.2.7');
      expect(after).toContain('options (NOP,NOP,NOP,EOL)');
      expect(after.split('\n').toSpliced(2, 2)).toEqual(before.split('\n').toSpliced(2, 2));
      expect(after).not.toMatch(/bad|truncated/);
      expect(layout.decode(edited)).toEqual(pcap);
    });

    const edited = (change) => l.edit(layout, files.odd, (pcap) => change(byName(pcap)));

    test('a layer that does not read stays as bytes, and the other packets are read', () => {
      const pcap = layout.decode(files.odd);
      const { wrongIpSum, offloaded, notDns, longerThanDns, circularName, query } = byName(pcap);
      expect(dumped(files.odd)).toContain('bad cksum 1 ');
      expect([wrongIpSum, offloaded].map((packet) => ipLayerOf(packet).tag)).toEqual(['bytes', 'bytes']);
      expect([notDns, longerThanDns, circularName].map((packet) => dnsLayerOf(packet).tag)).toEqual([
        'bytes',
        'bytes',
        'bytes',
      ]);
      expect(dnsOf(query).questions[0].name).toBe('www.example.com');
      expect(layout.decode(layout.encode(pcap))).toEqual(pcap);
    });

    test('an edit of one packet leaves every byte of the others', () => {
      expectSameArray(
        edited(() => {}),
        files.odd,
      );
      expect(
        differences(
          files.odd,
          edited(({ query }) => (query.seconds ^= 1)),
        ),
      ).toBe(1);
    });

    test('a TCP checksum follows a changed address', () => {
      const b = edited(({ tcp }) => {
        ipOf(tcp).source = '192.0.2.99';
      });
      expect(dumped(b)).toMatch(/192.0.2.99.4000 > .* cksum 0x\w+ \(correct\)/);
    });

    test.each([
      ['noUdpSum', '[no cksum]'],
      ['wrongUdpSum', '[bad udp cksum 0x0001'],
    ])('%s: the checksum is kept until the datagram changes', (name, verdict) => {
      expect(dumped(edited((packets) => ipOf(packets[name]).timeToLive--))).toContain(verdict);
      const changed = dumped(edited((packets) => udpOf(packets[name]).sourcePort++));
      expect(changed).not.toContain(verdict);
      expect(changed).toContain('192.0.2.1.4001 > 192.0.2.2.4001: [udp sum ok]');
    });

    test('a compressed name in a record of an unlisted type still points at its name', () => {
      const message = dnsLayerOf(byName(layout.decode(files.odd)).unlistedType);
      expect([message.tag, message.value.subarray(0x1f, 0x22), message.value.subarray(-2)]).toEqual([
        'bytes',
        hex('016200'),
        hex('C01F'),
      ]);
      for (const b of [layout.encode(layout.decode(files.odd)), edited(({ unlistedType }) => ipOf(unlistedType).id++)])
        expect(Buffer.from(b).includes(message.value)).toBe(true);
    });

    test('an edit of a DNS message keeps its names compressed', () => {
      const b = edited(({ response }) => dnsOf(response).answers[0].timeToLive++);
      expect(differences(files.odd, b)).toBe(2);
      expect(dumped(b)).toEqual(dumped(files.odd));
    });

    test.each([
      [
        'the question',
        (dns) => {
          dns.questions[0].name = 'a.longer.example.org';
        },
        'A? a.longer.example.org. 3/0/0 www.example.com. CNAME host.example.com., host',
      ],
      [
        'an answer',
        (dns) => {
          dns.answers[0].data.value = 'b.org';
        },
        'A? www.example.com. 3/0/0 www.example.com. CNAME b.org., host',
      ],
    ])('an edit of a name that others point at, in %s, leaves those as they were', (_, change, start) => {
      const after = dumped(edited(({ response }) => change(dnsOf(response))));
      expect(after).toContain(`${start}.example.com. A 192.0.2.7, example.com. MX mail.host.example.com. 5`);
    });
  });

  test('from a file and a stream', () => expectSameFromPorts(Pcap, files.little));

  test('inspect marks the checksum that is wrong', () => {
    const [part] = partsNamed('checksum', Pcap, withBitFlipped(files.big, FIRST_IP_HEADER + 8), { verify: false });
    expect(part).toMatchObject({
      start: FIRST_IP_HEADER + 10,
      end: FIRST_IP_HEADER + 12,
      error: { code: 'malformed' },
    });
  });
});
