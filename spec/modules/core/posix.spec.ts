import { execFileSync } from 'node:child_process';

import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { hashNamed, sprintf } from 'perlhash/builtins';
import 'perlhash/core/errno';
import * as POSIX from 'perlhash/core/posix';
import * as HiRes from 'perlhash/core/time-hi-res';
import * as Local from 'perlhash/core/time-local';
import { setErrno } from 'perlhash/io';

import { between, casesOf, expectAgreement, oneOf } from '../../builtins/agree';
import { textOf } from '../../builtins/compare-with-perl';
import { describeWithPerl, runPerl } from '../../perl/run-perl';

const named = (names: string) => oneOf(...names.split(/\s+/));
const number = fc.oneof(
  between(-400, 400).map((n) => n / 8),
  between(-999, 999).map((n) => n / 1000),
  oneOf(0, Infinity, -Infinity, NaN, '2.5x', 1000),
);
const fields = [between(-5, 70), between(-5, 70), between(-2, 26), between(-2, 35), between(-20, 30), between(0, 140)];

describeWithPerl('POSIX', ['POSIX'], () => {
  // The last digit of a transcendental function is the C library's own.
  const inPerl = 'use POSIX (); my $name = shift; map sprintf("%.13g", $_ + 0 || 0), &{"POSIX::$name"}(@_)';
  const inPort = (name, ...values) => [POSIX[name](...values)].flat().map((x) => sprintf('%.13g', x + 0));

  test('numbers', () => {
    const ofOne = named(`floor ceil round rint trunc fabs tan asin acos atan sinh cosh tanh asinh acosh atanh cbrt expm1
      log1p log2 log10 isnan isinf isfinite modf frexp`);
    expectAgreement(inPerl, casesOf(1500, ofOne, number), inPort);
    expectAgreement(inPerl, casesOf(500, named('pow fmod hypot fmax fmin copysign'), number, number), inPort);
    expectAgreement(inPerl, casesOf(100, named('ldexp difftime'), between(-99, 99), between(-30, 30)), inPort);
    expectAgreement(
      inPerl,
      casesOf(
        50,
        named('lround signbit'),
        between(-9, 9).map((n) => n / 2),
      ),
      inPort,
    );
    const statuses = named('WIFEXITED WEXITSTATUS WIFSIGNALED WTERMSIG WIFSTOPPED WSTOPSIG');
    expectAgreement(inPerl, casesOf(100, statuses, oneOf(0, 9, 139, 256, 0x137f, -1)), inPort);
  });

  test('numbers in text', () => {
    const text = fc.oneof(textOf([' ', '-', '0x', '0', '1', '9', '.', 'e', 'f', 'inf', 'z'], 5), textOf('19', 22));
    const asFloats = ([value, left]) => [sprintf('%.15g', value + 0), left];
    expectAgreement(
      'use POSIX; my @r = strtod $_[0]; sprintf("%.15g", $r[0] || 0), $r[1]',
      casesOf(400, text),
      (given) => asFloats(POSIX.strtod(given) as [number, number]),
    );
    const cases = casesOf(400, text, oneOf(0, 2, 8, 10, 16, 36));
    expectAgreement('use POSIX; strtol $_[0], $_[1]', cases, POSIX.strtol);
    expectAgreement('use POSIX; strtoul $_[0], $_[1]', cases, POSIX.strtoul);
  });

  test('strftime, mktime and asctime', () => {
    const conversion = fc
      .tuple(
        oneOf('', '', '', '-', '_', '0', '^', '#', '6', '_4', '012'),
        oneOf(...'aAbBcCdDeFgGhHIjklmMnpPrRStTuUVwWxXyY%'),
      )
      .map((parts) => `<%${parts.join('')}>`);
    const format = fc.oneof({ weight: 9, arbitrary: conversion }, oneOf('%s %z %Z', '%Ey %Od %Q %', ''));
    expectAgreement('use POSIX; strftime shift, @_', casesOf(1500, format, ...fields), (text, ...time) =>
      POSIX.strftime(text, time),
    );
    expectAgreement('use POSIX; mktime @_', [...casesOf(100, ...fields), [1, 2]], (...time) => POSIX.mktime(time));
    expectAgreement('use POSIX; asctime(@_), ctime($_[5])', [[1, 2, 3, 4, 5, 99, 3]], (...time) => [
      POSIX.asctime(time),
      POSIX.ctime(time[5]),
    ]);
  });

  test('the system', () => {
    expectAgreement('use POSIX; strerror($_[0]), setlocale(LC_ALL, "POSIX"), getcwd, (uname)[0]', [[2]], (code) => [
      POSIX.strerror(code),
      POSIX.setlocale(POSIX.LC_ALL, 'POSIX'),
      POSIX.getcwd(),
      POSIX.uname()[0],
    ]);
    expect(() => POSIX.setlocale(POSIX.LC_ALL, 'de_DE')).toThrow('setlocale to de_DE');
  });

  test('%!', () => {
    expectAgreement('use Errno; $! = 2; $!{$_[0]}', [['ENOENT'], ['EPERM'], ['EBOGUS']], (name) => {
      setErrno(2);
      return hashNamed('!').get(name);
    });
  });
});

describeWithPerl('Time::Local', ['Time::Local'], () => {
  test('each form', () => {
    const forms = named('timegm timelocal timegm_modern timegm_posix timelocal_modern timelocal_posix');
    const cases = casesOf(
      600,
      forms,
      ...fields.slice(0, 4),
      between(-1, 12),
      oneOf(1, 24, 69, 99, 100, 124, 1999, 2024),
    );
    const unchecked = casesOf(
      50,
      named('timegm_nocheck timelocal_nocheck'),
      ...fields.slice(0, 4),
      oneOf(0, 11),
      oneOf(2024),
    );
    expectAgreement(
      'use Time::Local; my $name = shift; &{"Time::Local::$name"}(@_)',
      [...cases, ...unchecked],
      (name, ...time) => Local[name](time),
    );
  });
});

// Jest hands tests a copy of `process.env`, so a zone needs a process of its own.
describeWithPerl('other time zones', ['POSIX', 'Time::Local'], () => {
  test('around the changes of the clock', () => {
    const zones = ['Europe/Berlin', 'America/New_York', 'Australia/Sydney', 'Asia/Kolkata', 'UTC'];
    const days = ['2024-03-10T07', '2024-03-31T01', '2024-04-06T16', '2024-07-01T00', '2024-10-27T01', '2024-11-03T06'];
    const moments = days.flatMap((day) =>
      [-5400, -1800, 0, 1800, 5400].map((step) => Date.parse(`${day}:00Z`) / 1000 + step),
    );
    const contents = `
      import { gmtime, localtime } from './src/builtins';
      import { env } from './src/io';
      import { mktime, strftime, tzset } from './src/modules/core/posix';
      import { timelocal } from './src/modules/core/time-local';
      for (const zone of ${JSON.stringify(zones)}) for (const moment of [${moments}]) {
        env().set('TZ', zone);
        tzset();
        const time = localtime(moment);
        console.log(zone, time.join(), strftime('%s %z %Z', time), mktime(time), timelocal(time), timelocal(gmtime(moment)),
          strftime('%s %z %Z', gmtime(moment)), strftime('%s %z %Z', gmtime(moment + 50_000).slice(0, 6)));
      }`;
    const [{ text }] = buildSync({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      platform: 'node',
      write: false,
      absWorkingDir: process.cwd(),
    }).outputFiles;
    const inPerl = `use POSIX; use Time::Local; for my $zone (qw(${zones.join(' ')})) { for my $moment (${moments}) {
      $ENV{TZ} = $zone; tzset; my @time = localtime $moment;
      print join(' ', $zone, join(',', @time), strftime('%s %z %Z', @time), mktime(@time), timelocal(@time), timelocal(gmtime $moment),
        strftime('%s %z %Z', gmtime $moment), strftime('%s %z %Z', (gmtime $moment + 50_000)[0 .. 5])), "\\n" } }`;
    expect(execFileSync(process.execPath, { input: text, encoding: 'utf8' }).split('\n')).toEqual(
      runPerl(inPerl).split('\n'),
    );
  });
});

describeWithPerl('Time::HiRes', ['Time::HiRes'], () => {
  test('intervals and a negative sleep', () => {
    expectAgreement(
      'use Time::HiRes; Time::HiRes::tv_interval([@_[0, 1]], [@_[2, 3]])',
      [[5, 900_000, 7, 150_000]],
      (...n) => HiRes.tv_interval(n.slice(0, 2), n.slice(2)),
    );
    expectAgreement('use Time::HiRes; Time::HiRes::sleep($_[0])', [[-1.5]], HiRes.sleep);
  });

  test('the clock is that of `time`, and goes on during a sleep', () => {
    const before = HiRes.gettimeofday();
    expect(Math.abs(before[0] - Date.now() / 1000)).toBeLessThan(60);
    HiRes.usleep(2000);
    expect(HiRes.tv_interval(before)).toBeGreaterThan(0.001);
  });
});
