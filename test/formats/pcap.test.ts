/** examples/formats/pcap.js, on files that Scapy writes and tcpdump reads. Neither touches a network. */
import { beforeAll, describe, expect, test } from 'vitest';
import { Pcap } from '../../examples/formats/pcap.js';
import { which } from '../../scripts/lib/run.js';
import { hasPythonModule } from '../../scripts/lib/setup.js';
import { expectFault, hex } from '../support/helpers.js';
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

const FILES = [
  ['little', 'microseconds', 'endianness="<"'],
  ['big', 'nanoseconds', 'endianness=">", nano=True'],
];
const FIRST_IP_HEADER = 24 + 16 + 14;

const dumped = (b) => outputOf('tcpdump', '-n', '-t', '-vv', '-r', saved(b)).stdout;
const ipOf = (packet) => packet.frame.value.payload.value;
const udpOf = (packet) => ipOf(packet).payload.value;
const dnsOf = (packet) => udpOf(packet).payload.value;

describe.runIf(which('tcpdump') && hasPythonModule('scapy'))('pcap', () => {
  const files = {};

  beforeAll(() => {
    for (const [order, , options] of FILES) files[order] = written(python(capture(options)));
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

    test('a checksum that tcpdump calls bad is malformed', () => {
      const damaged = withBitFlipped(files.big, FIRST_IP_HEADER + 8);
      expect(dumped(damaged)).toContain('bad cksum');
      expectFault(() => layout.decode(damaged), 'malformed', FIRST_IP_HEADER + 10);
    });

    test('a name that points to itself is refused', () => {
      const [name] = partsNamed('answers', Pcap, files.big)[1].parts[0].parts;
      const message = partsNamed('questionCount', Pcap, files.big)[1].start - 4;
      expect(name.end - name.start).toBe(2);
      expectFault(() => layout.decode(files.big.with(name.start + 1, name.start - message)), 'limit');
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
