import { existsSync, readFileSync } from 'node:fs';

/** Perl code that starts a process of its own. Both ignore SIGTERM, note their ids in the file `$ARGV[0]`, and hang. */
export const STUBBORN = `$SIG{TERM} = 'IGNORE'; fork; open my $f, '>>', $ARGV[0]; print $f "$$\\n"; close $f; sleep 100`;

export const idsIn = (file: string) => (existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : []);

// A killed process that nothing has reaped yet is a zombie, in state Z.
export const isRunning = (id: string) => {
  try {
    process.kill(Number(id), 0);
    return !existsSync('/proc/self') || !readFileSync(`/proc/${id}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
};
