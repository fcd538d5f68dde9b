// What an object's class tells of it, and how to see state that the class keeps private.
import { builtInKind } from '../../scalar/references';

interface ClassFacts {
  /** Nearest first, without the `Object.prototype` of whatever realm. */
  readonly prototypes: readonly object[];
  readonly name: string;
  readonly hasPrivateState: boolean;
  /** The prototype is no class's, as with `Object.create(defaults)`. */
  readonly inheritsData: boolean;
}

/** In the source of a class: a `#private` field, what compilers make of one, or state in a `WeakMap`. */
const PRIVATE_STATE = /\.#|private(Field)?Get|\.get\(this\)/i;

const PLAIN: ClassFacts = { prototypes: [], name: 'Object', hasPrivateState: false, inheritsData: false };
const factsByPrototype = new WeakMap<object, ClassFacts>();

export function classOf(object: object): ClassFacts {
  const prototype = Reflect.getPrototypeOf(object);
  if (prototype === null) return PLAIN;
  if (!factsByPrototype.has(prototype)) {
    const { constructor } = prototype;
    const base = classOf(prototype);
    const isRoot = Reflect.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'hasOwnProperty');
    const facts = {
      prototypes: [prototype, ...base.prototypes],
      name: constructor?.name || builtInKind(object),
      hasPrivateState:
        base.hasPrivateState ||
        (typeof constructor === 'function' && PRIVATE_STATE.test(Function.prototype.toString.call(constructor))),
      inheritsData: !Object.hasOwn(prototype, 'constructor'),
    };
    factsByPrototype.set(prototype, isRoot ? PLAIN : facts);
  }
  return factsByPrototype.get(prototype)!;
}

/** Also for another realm's errors, a `DOMException`, and a class with a `Symbol.toStringTag`. */
export function isError(object: object): object is Error {
  if ('stack' in object && 'message' in object && classOf(object) !== PLAIN) return true;
  return builtInKind(object) === 'Error';
}

/** What the getters, `toString` and `valueOf` of the object's class return or throw. */
export function readGetters(object: object): [name: string, value: unknown][] {
  const readers = new Map<string, () => unknown>();
  for (const prototype of classOf(object).prototypes) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (descriptor.get !== undefined) readers.set(name, () => Reflect.get(object, name));
      if (name === 'toString' || name === 'valueOf') readers.set(`${name}()`, () => object[name]());
    }
  }
  return Array.from(readers, ([name, read]) => {
    try {
      return [name, read()];
    } catch (error) {
      return [name, error];
    }
  });
}
