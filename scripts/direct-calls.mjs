// Rolldown's CommonJS reaches another chunk through getters, as in `require_core.toPerlString(value)`. V8 inlines no such
// call, and the library makes several for each statement of a port.

/** These take Node milliseconds to load, and most programs never use them. */
const SELDOM_USED = ['child_process', 'tty', 'worker_threads'];

/** Binds each name that `code` takes from a chunk to a constant. */
function bindImports(code, chunk) {
  const [statement, holder, call] =
    new RegExp(`^const (require_[\\w$]+) = (require\\("[./]*(?:chunks/)?${chunk}\\.js"\\));$`, 'm').exec(code) ?? [];
  if (statement === undefined) return code;
  const bindings = new Set();
  const use = new RegExp(`\\b${holder.replaceAll('$', '\\$')}\\.([\\w$]+)`, 'g');
  const bound = code.replace(use, (_, name) => {
    bindings.add(`${name}: ${chunk}$${name}`);
    return `${chunk}$${name}`;
  });
  return bound.replace(statement, () => `const { ${[...bindings].join(', ')} } = ${call};`);
}

function requireOnUse(code, name) {
  const statement = `let node_${name} = require("node:${name}");\n`;
  if (!code.includes(statement)) return code;
  return code.replace(statement, '').replace(new RegExp(`\\bnode_${name}\\.`, 'g'), `(require("node:${name}")).`);
}

/** @param chunks The chunks whose exports never change, and which import none of those that import them. */
export function directCalls(chunks) {
  return {
    name: 'direct-calls',
    renderChunk(code, { name }) {
      const bound = chunks.reduce(bindImports, code);
      return chunks.includes(name) ? SELDOM_USED.reduce(requireOnUse, bound) : bound;
    },
  };
}
