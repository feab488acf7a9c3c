# Answers one request a line with Perl's pack 'w', which is BER. Bytes are hex after an x.
use strict;
use warnings;

while (my $line = <STDIN>) {
    my ($operation, @args) = split ' ', $line =~ tr/()//dr;
    my $answer = eval {
        $operation eq 'pack'
          ? 'x' . unpack('H*', pack('w*', @args))
          : join(',', map { s/^0+(?=\d)//r } unpack('w*', pack('H*', substr($args[0], 1))));
    };
    print $answer // 'error', "\n";
}
