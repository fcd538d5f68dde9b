package Noisy;
print "Noisy is loaded\n";
1;
