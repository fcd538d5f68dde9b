#!/usr/bin/perl -w -p
# -p prints each line, even after `next`.
next if /^beta/;
s/(\d)/<$1>/;
$_ = '' if 3 .. 3;
tr/a-z/A-Z/ if eof;
