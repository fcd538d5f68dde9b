// Lays each section of an INI file over the defaults for as long as it is being deployed.
import { aliasValues, hashAt, localScope, PerlHash, toPerlNumber, toPerlString } from 'perlhash';
import { join, qr } from 'perlhash/builtins';
import { lines, say } from 'perlhash/io';

const config = new PerlHash<string | number>([
  ['host', 'localhost'],
  ['port', 8080],
  ['workers', 2],
  ['debug', 1],
  ['root', '/srv/${host}'],
]);

const SETTING = qr(/^(\w+)\s*=\s*(.*)/);

const sections = new PerlHash<PerlHash<string>>();
let section: string | undefined;
for (const line of lines()) {
  let match;
  if ((match = /^\[(\w+)\]/.exec(line))) section = match[1];
  else if ((match = SETTING.exec(line))) hashAt(sections, section).set(match[1], match[2]);
}

function show(title: string): void {
  const settings = config.keys().map((key) => `${key}=${config.get(key)}`);
  say(`${title}: `, join(' ', settings));
}

function showExpanded(title: string): void {
  localScope((local) => {
    local.hash(config, [...config.entries(), ['url', 'https://${host}:${port}']]);
    for (const setting of aliasValues(config)) {
      setting.value = toPerlString(setting.value).replace(/\$\{(\w+)\}/g, (_, key) => toPerlString(config.get(key)));
    }
    show(title);
  });
}

function deploy(name: string): void {
  localScope((local) => {
    const overrides = hashAt(sections, name);
    local.slice(config, overrides.keys(), overrides.values());
    local.element(config, 'stage', name);
    if (name === 'production') local.delete(config, 'debug');
    if (toPerlNumber(config.get('workers')) < 1) throw new Error(`${name} needs at least one worker`);
    showExpanded(name);
  });
}

show('before');
for (const name of sections.keys()) {
  try {
    deploy(name);
  } catch (error) {
    say(`skipped: ${(error as Error).message}`);
  }
}

// The same settings, but the table has grown meanwhile.
show('after');
