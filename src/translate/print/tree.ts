// The part of TypeScript that ports are written in.

/** A variable or function of the port. It gets its name last, when all that it could clash with is known. */
export interface Binding {
  /** The names that it would like, best first. */
  readonly wanted: readonly string[];
  /** The file whose top level declares it, if other files may import it. */
  readonly home?: Home;
}

export interface Home {
  /** The port's path below the folder of the main one, without an extension. */
  readonly path: string;
}

/** A name that the package exports. */
export interface LibraryName {
  readonly kind: 'library';
  readonly from: string;
  readonly name: string;
}

/** The fields of a record. Each file declares those that it mentions. They are asked for late, as they may contain it. */
export interface Interface extends Binding {
  fields(): { readonly key: string; readonly isOptional: boolean; readonly type: TypeNode }[];
}

export type TypeNode =
  | { readonly kind: 'keyword'; readonly text: string }
  | { readonly kind: 'reference'; readonly target: LibraryName; readonly argument?: TypeNode }
  | { readonly kind: 'interface'; readonly declaration: Interface }
  | { readonly kind: 'class'; readonly binding: Binding }
  | { readonly kind: 'tuple'; readonly members: readonly TypeNode[] }
  | { readonly kind: 'arrayOf'; readonly element: TypeNode }
  | { readonly kind: 'union'; readonly members: readonly TypeNode[] };

export type Code =
  | LibraryName
  | { readonly kind: 'variable'; readonly binding: Binding }
  /** A number, a regular expression, a keyword or one of JavaScript's globals. */
  | { readonly kind: 'word'; readonly text: string }
  /** With `isText`, its characters above U+007F are letters, and not bytes. */
  | { readonly kind: 'string'; readonly value: string; readonly isText?: boolean }
  | { readonly kind: 'template'; readonly parts: readonly (string | Code)[]; readonly style?: 'raw' | 'lines' }
  | { readonly kind: 'array'; readonly items: readonly Code[] }
  | { readonly kind: 'object'; readonly properties: readonly (readonly [key: string, value: Code])[] }
  | { readonly kind: 'spread'; readonly operand: Code }
  | { readonly kind: 'member'; readonly object: Code; readonly name: string; readonly isOptional?: boolean }
  | { readonly kind: 'index'; readonly object: Code; readonly index: Code; readonly isOptional?: boolean }
  | CallCode
  | Arrow
  | { readonly kind: 'unary'; readonly operator: '!' | '-'; readonly operand: Code }
  | { readonly kind: 'update'; readonly operator: '++' | '--'; readonly isPrefix: boolean; readonly operand: Code }
  | BinaryCode
  | { readonly kind: 'conditional'; readonly test: Code; readonly whenTrue: Code; readonly whenFalse: Code }
  | { readonly kind: 'assign'; readonly operator: string; readonly target: Code; readonly value: Code }
  | { readonly kind: 'sequence'; readonly steps: readonly Code[] }
  /** An item of an array, with the comments that stood before it and on its line. */
  | { readonly kind: 'commented'; readonly item: Code; readonly before: readonly string[]; readonly after?: string };

export interface CallCode {
  readonly kind: 'call';
  readonly callee: Code;
  readonly args: readonly Code[];
  readonly isNew?: boolean;
  readonly typeArgument?: TypeNode;
}

export interface BinaryCode {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Code;
  readonly right: Code;
}

export interface Arrow {
  readonly kind: 'arrow';
  readonly parameters: readonly Declarator[];
  readonly returns?: TypeNode;
  readonly body: Code | readonly Line[];
}

/** `[a, , b, ...rest]` */
export interface ArrayPattern {
  readonly items: readonly (Binding | undefined)[];
  readonly rest?: Binding;
}

export interface Declarator {
  readonly target: Binding | ArrayPattern;
  readonly type?: TypeNode;
  readonly isOptional?: boolean;
  readonly value?: Code;
}

/** A statement. It is `const` or `let` according to whether anything assigns to it. */
export type Line =
  | { readonly kind: 'expression'; readonly code: Code }
  | ({ readonly kind: 'declare'; readonly isExported?: boolean } & Declarator)
  | FunctionLine
  /** `field` is the hash that each object holds, and the functions of its body are its methods. */
  | { readonly kind: 'class'; readonly binding: Binding; readonly field: TypeNode; readonly body: readonly Line[] }
  | { readonly kind: 'interface'; readonly declaration: Interface }
  | { readonly kind: 'if'; readonly test: Code; readonly body: readonly Line[]; readonly otherwise?: readonly Line[] }
  | { readonly kind: 'while' | 'doWhile'; readonly test: Code; readonly body: readonly Line[] }
  | ForLine
  | {
      readonly kind: 'forOf';
      readonly target: Binding | ArrayPattern;
      readonly items: Code;
      readonly body: readonly Line[];
    }
  | { readonly kind: 'block'; readonly body: readonly Line[] }
  | { readonly kind: 'labelled'; readonly label: string; readonly line: Line }
  | { readonly kind: 'break' | 'continue'; readonly label?: string }
  | { readonly kind: 'return'; readonly value?: Code }
  | TryLine
  | { readonly kind: 'comment'; readonly text: string; readonly style: 'line' | 'trailing' | 'doc' }
  | { readonly kind: 'blank' };

export interface FunctionLine {
  readonly kind: 'function';
  readonly binding: Binding;
  readonly parameters: readonly Declarator[];
  readonly returns: TypeNode;
  readonly body: readonly Line[];
  readonly isExported: boolean;
  /** In a class, it has this name and not its binding's. */
  readonly method?: { readonly name: string; readonly isStatic: boolean };
}

export interface ForLine {
  readonly kind: 'for';
  readonly declarators: readonly Declarator[];
  readonly initial?: Code;
  readonly test?: Code;
  readonly step?: Code;
  readonly body: readonly Line[];
}

export interface TryLine {
  readonly kind: 'try';
  readonly body: readonly Line[];
  readonly handler?: { readonly error: Binding; readonly body: readonly Line[] };
  readonly finally?: readonly Line[];
}

export interface PortFile {
  readonly home: Home;
  /** Entry points and other ports that are imported for what they do as they load, in order. */
  readonly loads: readonly (string | Home)[];
  /** What stands above the imports. */
  readonly heading: readonly Line[];
  readonly lines: readonly Line[];
}
