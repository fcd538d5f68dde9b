# A die that nothing catches runs the END blocks, and keeps what was printed.
# Status: 255.
END { print "status $?\n" }
print 'unfinished line, ';
$! = 0;
die "the end\n";
