export interface KnownSub {
  readonly prototype?: string;
  /** Only an imported or lexical sub takes the place of a builtin. */
  readonly overrides?: boolean;
  /** It was named in an import list, so it may have a prototype that we do not know. */
  readonly isGuessed?: boolean;
}

interface LexicalState {
  readonly package: string;
  /** The features that are on, and `utf8`. */
  readonly features: ReadonlySet<string>;
  readonly subs?: LexicalSub;
}

interface LexicalSub extends KnownSub {
  readonly name: string;
  readonly previous?: LexicalSub;
}

/** What perl knows at a point of a file that changes how it reads on. */
export class Scope {
  /** Whether a `use` or `BEGIN` may have defined subs that we have not heard of. */
  hasUnknownSubs = false;
  /** Whether a module that we do not know is loaded, even by `use Module ()`. */
  hasUnknownModules = false;
  readonly packages = new Set<string>();
  private readonly subs = new Map<string, KnownSub>();
  private state: LexicalState = { package: 'main', features: new Set(['indirect']) };
  private namesAfterSub?: ReadonlySet<string>;
  private namesAfterOpen?: ReadonlySet<string>;

  constructor(private readonly source: string) {}

  inBlock<T>(read: () => T): T {
    const outer = this.state;
    const result = read();
    this.state = outer;
    return result;
  }

  enterPackage(name: string): void {
    this.packages.add(name);
    this.state = { ...this.state, package: name };
  }

  has(feature: string): boolean {
    return this.state.features.has(feature);
  }

  setFeatures(names: readonly string[], isOn: boolean): void {
    const { features } = this.state;
    const changed = isOn ? [...features, ...names] : [...features].filter((name) => !names.includes(name));
    this.state = { ...this.state, features: new Set(changed) };
  }

  declare(name: string, sub: KnownSub): void {
    const qualified = this.qualify(name);
    this.subs.set(qualified, { overrides: this.subs.get(qualified)?.overrides, ...sub });
  }

  declareLexical(name: string, prototype: string | undefined): void {
    this.state = { ...this.state, subs: { name, prototype, overrides: true, previous: this.state.subs } };
  }

  subNamed(name: string): KnownSub | undefined {
    for (let sub = this.state.subs; sub; sub = sub.previous) if (sub.name === name) return sub;
    return this.subs.get(this.qualify(name));
  }

  /** Whether a sub of this name may exist without our having heard of it. */
  mayHaveMissed(name: string): boolean {
    return this.hasUnknownSubs || (this.hasUnknownModules && name.includes('::'));
  }

  /** Whether the file seems to define the sub, perhaps further down. */
  mayDefine(name: string): boolean {
    this.namesAfterSub ??= this.namesMatching(/\bsub\s+(\w+)/g);
    return this.namesAfterSub.has(name);
  }

  /** Whether the name is that of a standard handle, or of one that the file seems to open. */
  mayBeHandle(name: string): boolean {
    this.namesAfterOpen ??= this.namesMatching(/\b(?:sys)?open\b[\s(*]*([A-Za-z_][\w:]*)\s*(?:,|=>)/g);
    return /^(?:STD(?:IN|OUT|ERR)|std(?:in|out|err))$/.test(name) || this.namesAfterOpen.has(name);
  }

  private namesMatching(pattern: RegExp): ReadonlySet<string> {
    return new Set(Array.from(this.source.matchAll(pattern), (match) => match[1]));
  }

  private qualify(name: string): string {
    if (name.startsWith('::')) return `main${name}`;
    return name.includes('::') ? name : `${this.state.package}::${name}`;
  }
}
