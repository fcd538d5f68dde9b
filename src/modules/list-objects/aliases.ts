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
