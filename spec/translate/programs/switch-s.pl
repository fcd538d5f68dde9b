#!/usr/bin/perl -s
# -s makes variables of the switches.
# Arguments: -flag -name=value -- -kept rest
print "$flag|$name|$absent|@ARGV\n";
