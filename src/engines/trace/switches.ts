// The modules that write out a hash in its own order, and the switch that makes each of them sort.
import type { Site } from './read-trace';

export interface ModuleSwitch {
  readonly name: string;
  /** Perl code that turns the switch on. */
  readonly mend: string;
}

const SWITCHES: readonly ModuleSwitch[] = [
  { name: 'Data::Dumper', mend: '$Data::Dumper::Sortkeys = 1' },
  { name: 'Storable', mend: '$Storable::canonical = 1' },
  { name: 'JSON::XS', mend: 'JSON::XS->new->canonical' },
  { name: 'Cpanel::JSON::XS', mend: 'Cpanel::JSON::XS->new->canonical' },
  { name: 'JSON::PP', mend: 'JSON::PP->new->canonical' },
  { name: 'JSON::backportPP', mend: 'JSON->new->canonical' },
  { name: 'Data::MessagePack', mend: 'Data::MessagePack->new->canonical' },
  { name: 'Sereal::Encoder', mend: 'Sereal::Encoder->new({ sort_keys => 1 })' },
];

/** For the call of an XS function, or a walk in the module's own Perl. */
export function switchFor({ module, file }: Site): ModuleSwitch | undefined {
  return SWITCHES.find(({ name }) => name === module || file.endsWith(`/${name.replaceAll('::', '/')}.pm`));
}
