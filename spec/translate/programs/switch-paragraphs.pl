#!/usr/bin/perl -00 -F/\n/ -l012
# -00 reads paragraphs, and -F splits them and implies -an.
print scalar(@F), ": $F[-1]";
