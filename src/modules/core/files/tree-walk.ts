// File::Find's walk. In each folder it reports the files first, and then goes into the folders.
import { call, callList } from '../../../builtins/program/calls';
import { die } from '../../../builtins/program/errors';
import { scalarNamed } from '../../../builtins/program/packages';
import { special } from '../../../builtins/program/special';
import { topic } from '../../../builtins/program/topic';
import { attempt } from '../../../io/errno';
import { chdir, readlink } from '../../../io/files/file-system';
import { statsOf } from '../../../io/files/stat';
import { namesIn } from '../../../io/handles/file-handle';
import { currentRuntime } from '../../../runtime/ambient';
import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { isTrue } from '../../../scalar/truth';
import { getcwd } from '../cwd';
import { fileparse } from '../file-basename';

export const variables = {
  name: scalarNamed('File::Find::name'),
  dir: scalarNamed('File::Find::dir'),
  fullname: scalarNamed('File::Find::fullname'),
  prune: scalarNamed('File::Find::prune'),
  topdir: scalarNamed('File::Find::topdir'),
};

interface Entry {
  /** `$File::Find::dir` */
  readonly dir: string;
  /** `$File::Find::name` */
  readonly name: string;
  /** `$_`: its name in the folder that holds it. */
  readonly base: string;
  /** Its path from the root. */
  readonly location: string;
}

const below = (folder: string, name: string): string => (folder === '/' ? `/${name}` : `${folder}/${name}`);

function warnOf(message: string): void {
  currentRuntime().warnIfEnabled(`${message}: ${toPerlString(special.errno)}`);
}

/** The path that `target` stands for in the folder of `path`. */
function beside(path: string, target: string): string {
  if (target.startsWith('/')) return target;
  const parts = path.split('/').slice(0, -1);
  const steps = target === '.' ? [] : target.replace(/^\.\//, '').split('/');
  for (; steps[0] === '..' && steps.length > 1 && parts.length > 1; steps.shift()) parts.pop();
  return [...parts, ...steps].join('/');
}

export class TreeWalk {
  private readonly changesFolder: boolean;
  private readonly follows: boolean;
  private readonly seen = new Set<string>();
  private readonly start = getcwd() ?? '.';

  constructor(private readonly options: Partial<Record<string, Scalar>>) {
    this.changesFolder = !isTrue(options.no_chdir);
    this.follows = isTrue(options.follow) || isTrue(options.follow_fast);
  }

  walk(top: string): void {
    const name = top.replace(/(?<=.)\/$/s, '');
    const path = name === '.' ? this.start : this.follows ? beside(`${this.start}/`, name) : name;
    const location = this.follows ? this.follow(path) : path.startsWith('/') ? path : below(this.start, path);
    if (location === undefined) return this.tellOfDanglingLink(name, this.start, name);
    const stats = statsOf(this.follows ? location : top, false);
    if (!this.follows) variables.topdir.value = name;
    if (stats === undefined && !this.follows) return warnOf(`Can't stat ${name}`);

    if (stats?.isDirectory()) {
      if (this.enter(location, `Can't cd to ${name}`))
        this.visitFolder({ dir: name, name, base: '.', location }, location);
    } else {
      const [base, dir] = fileparse(this.follows ? location : name);
      if (this.enter(dir, `Couldn't chdir ${dir}`)) this.report({ dir, name: dir + base, base });
    }
    if (this.changesFolder && !chdir(this.start)) die(`Can't cd to ${this.start}: ${toPerlString(special.errno)}\n`);
  }

  private visitFolder(folder: Entry, parent: string): void {
    const isByDepth = isTrue(this.options.bydepth);
    const report = (): void => {
      if (!this.enter(parent, `Can't cd to ${parent}`)) return;
      if (this.follows) statsOf(this.changesFolder ? folder.base : folder.name, false);
      this.report(folder);
    };
    if (!isByDepth) {
      variables.prune.value = 0;
      report();
      if (isTrue(variables.prune.value)) return;
    }
    if (this.enter(folder.location, `Can't cd to (${below(folder.dir, '')}) ${folder.base}`))
      this.visitContents(folder);
    if (isByDepth) report();
  }

  private visitContents({ name: dir, location }: Entry): void {
    const { preprocess, postprocess } = this.follows ? {} : this.options;
    variables.dir.value = dir;
    let names = attempt(() => ['.', '..', ...namesIn(location)]);
    if (names === undefined) return warnOf(`Can't opendir(${dir})`);
    if (isTrue(preprocess)) names = callList(preprocess, names).map(toPerlString);

    const folders: Entry[] = [];
    for (const base of names.filter((name) => name !== '.' && name !== '..')) {
      const path = below(location, base);
      const target = this.follows ? this.follow(path) : path;
      const entry = { dir, name: below(dir, base), base, location: target ?? path };
      const stats = statsOf(entry.location, false);
      if (target === undefined && !statsOf(path)) this.tellOfDanglingLink(base, below(dir, ''), entry.name);
      if (target !== undefined && stats?.isDirectory()) folders.push(entry);
      else this.report(entry);
    }
    for (const folder of this.follows ? folders.reverse() : folders) this.visitFolder(folder, location);

    if (!isTrue(postprocess) || !this.enter(location, `Can't cd to ${dir}`)) return;
    variables.name.value = variables.dir.value = dir;
    topic.value = '.';
    call(postprocess, [], 'void');
  }

  private report({ dir, name, base, location }: Omit<Entry, 'location'> & { location?: string }): void {
    variables.dir.value = dir;
    variables.name.value = name;
    if (this.follows) variables.fullname.value = location;
    topic.value = this.changesFolder ? base : name;
    call(this.options.wanted, [], 'void');
  }

  private enter(folder: string, complaint: string): boolean {
    if (!this.changesFolder || chdir(folder)) return true;
    warnOf(complaint);
    return false;
  }

  /** Where a chain of links ends, or `undefined` if it ends nowhere or is to be skipped. */
  private follow(start: string): string | undefined {
    const skip = toPerlNumber(this.options.follow_skip ?? 1);
    const isRepeat = ({ dev, ino }: { dev: number; ino: number }): boolean =>
      this.seen.size === this.seen.add(`${dev} ${ino}`).size;
    let [path, stats] = [start, statsOf(start, false)];
    while (stats?.isSymbolicLink()) {
      if (isRepeat(stats)) return skip < 2 ? die(`${path} is encountered a second time`) : undefined;
      const target = beside(path, readlink(path) ?? '');
      if (`${path}/`.startsWith(`${target}/`))
        return skip < 2 ? die(`${path} is a recursive symbolic link`) : undefined;
      [path, stats] = [target, statsOf(target, false)];
      if (stats === undefined) return undefined;
    }
    if (!stats || !isTrue(this.options.follow) || !isRepeat(stats)) return path;
    return skip < (stats.isDirectory() ? 2 : 1) ? die(`${path} encountered a second time`) : undefined;
  }

  private tellOfDanglingLink(base: string, folder: string, name: string): void {
    const handler = this.options.dangling_symlinks;
    if (typeof handler === 'function') call(handler, [base, folder], 'void');
    else if (isTrue(handler)) currentRuntime().warnIfEnabled(`${name} is a dangling symbolic link`);
  }
}
