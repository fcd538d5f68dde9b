// What the array and the hash classes have in common.

/** `*alias = *method`: gives methods of a prototype further names. */
export function defineAliases<Prototype extends object>(
  prototype: Prototype,
  aliasesOf: { readonly [Method in keyof Prototype]?: readonly (keyof Prototype)[] },
): void {
  for (const [method, aliases] of Object.entries(aliasesOf) as [string, (keyof Prototype)[]][]) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, method)!;
    for (const alias of aliases) Object.defineProperty(prototype, alias, descriptor);
  }
}

export function variantClassName(kind: 'Array' | 'Hash', object: { is_mutable(): boolean; type(): unknown }): string {
  const variant = (object.is_mutable() ? '' : '::Immutable') + (object.type() === undefined ? '' : '::Typed');
  return `List::Objects::WithUtils::${kind}${variant}`;
}
