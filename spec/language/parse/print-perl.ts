// Writes a tree as Perl that leaves nothing to precedence or to perl's guesses. If perl compiles that to the same code
// as the source, the tree means what the source means.

import type {
  Block,
  Builtin,
  Expression,
  Pattern,
  Program,
  Referent,
  Statement,
  Sub,
} from '../../../src/language/parse/syntax';

/** One for each level of strings within strings. */
const DELIMITERS = '\x01\x02\x03\x05\x06\x07\x0e\x0f';
const CASE_ESCAPES = { uc: 'U', lc: 'L', fc: 'F', quotemeta: 'Q', ucfirst: 'u', lcfirst: 'l' };

const hasNoParentheses = ({ name, args, hasParentheses, indirect }: Builtin) =>
  !hasParentheses && !indirect && (args.length === 0 || /^(goto|require|do)$/.test(name));

export function printPerl(program: Program, source: string): string {
  let depth = 0;
  const isUtf8 = /^\s*use utf8/m.test(source);
  const bytes = (text: string) => (isUtf8 ? Buffer.from(text).toString('latin1') : text);
  const list = (items: readonly Expression[]) => items.map(term).join(', ');
  const optional = (node?: Expression) => (node ? bare(node) : '');
  const block = ({ statements }: Block) => `{;\n${statements.map(statement).join('\n')}\n}`;
  const clause = (word: string, body?: Block) => (body ? ` ${word} ${block(body)}` : '');
  const escaped = (text: string) =>
    text.replace(/[^a-zA-Z ]/gu, (character) => `\\x{${character.codePointAt(0)!.toString(16)}}`);

  function delimited(inside: () => string) {
    const delimiter = DELIMITERS[depth++];
    const text = inside();
    depth--;
    return delimiter + text + delimiter;
  }

  function interpolated(part: Pattern['parts'][number], isPattern: boolean): string {
    if (part.kind === 'string') return isPattern ? bytes(part.value) : escaped(part.value);
    if (part.kind === 'interpolation') return part.parts.map((inner) => interpolated(inner, isPattern)).join('');
    if (part.kind === 'patternCode') return `(?${part.givesPattern ? '?' : ''}${block(part.body)})`;
    if (part.kind === 'variable') return `${part.sigil}{${bytes(part.name)}}`;
    if (part.kind === 'call') return `\\N{${part.args![0].kind === 'string' && part.args![0].value}}`;
    if (part.kind !== 'builtin') return bare(part);
    const letter = CASE_ESCAPES[part.name];
    return `\\${letter}${interpolated(part.args[0], isPattern)}${/[ul]/.test(letter) ? '' : '\\E'}`;
  }

  function pattern({ parts }: Pattern) {
    return delimited(() => parts.map((part) => interpolated(part, true)).join(''));
  }

  /** Between single quotes, a variable that the parser took for text would stay text. */
  function wholePattern(node: Pattern) {
    const [first] = node.parts;
    const isText = node.parts.length === 1 && first.kind === 'string' && !/'|\\N/.test(first.value) && depth === 0;
    return (isText ? `'${bytes(first.value)}'` : pattern(node)) + node.flags;
  }

  /** B::Deparse tells `@$x` from `@{$x}` and `$x->@*`, so this keeps the form that the source has. */
  function referent(sigil: string, node: Referent, subscript = '') {
    if (node.kind === 'variable') {
      return sigil + (/^\^../.test(node.name) ? `{${node.name}}` : bytes(node.name)) + subscript;
    }
    const { reference } = node;
    const prefix = source.slice(node.start, reference.start);
    if (prefix === '' || /^\$\{\s*$/.test(prefix + source.slice(reference.end, node.end))) {
      const isElement = subscript !== '' && (sigil === '$' || sigil === '&');
      return `${term(reference)}->${isElement ? '' : sigil}${subscript || '*'}`;
    }
    if (reference.kind === 'do' && source[reference.start] === '{') return sigil + block(reference.body) + subscript;
    return sigil + (prefix.includes('{') ? `{+${bare(reference)}}` : bare(reference)) + subscript;
  }

  function sub({ prototype, attributes, signature, body }: Sub) {
    const parameters = signature?.map(
      ({ variable, fallback }) => `${bare(variable)} ${fallback?.operator ?? ''} ${optional(fallback?.value)}`,
    );
    const isAttribute = attributes.some((attribute) => attribute.startsWith('prototype'));
    const head = prototype === undefined || isAttribute ? '' : `(${prototype})`;
    return `${head}${attributes.map((name) => ` :${name}`).join('')}${parameters ? `(${parameters})` : ''} ${block(body)}`;
  }

  /** An operand. Only what has an operator gets parentheses, since they are not always idle: `($x) = ...`. */
  function term(node: Expression): string {
    const hasOperator =
      /^(unary|increment|binary|chained|logical|range|conditional|assignment|fileTest|return|next|last|redo|reference)/.test(
        node.kind,
      ) ||
      ('subject' in node && node.subject) ||
      (node.kind === 'builtin' && hasNoParentheses(node)) ||
      (node.kind === 'list' && !node.isParenthesized);
    return hasOperator ? `(${bare(node)})` : bare(node);
  }

  const bound = (subject?: Expression) => (subject ? `${term(subject)} =~ ` : '');

  function bare(node: Expression): string {
    switch (node.kind) {
      case 'number': {
        const isFloat = /^[\d_]*[.eE]/.test(source.slice(node.start, node.end)) && /^\d+$/.test(`${node.value}`);
        return node.value === Infinity ? '9e999' : `${node.value}${isFloat ? '.0' : ''}`;
      }
      case 'string':
        // A v-string remembers how it was written.
        if (/^v?\d[\d._]*$/.test(source.slice(node.start, node.end)) && !/^v?\d[\d._]*$/.test(node.value)) {
          return source.slice(node.start, node.end);
        }
        return `qq${delimited(() => escaped(node.value))}`;
      case 'interpolation':
        return `qq${delimited(() => interpolated(node, false))}`;
      case 'command':
        return `qx${delimited(() => interpolated(node.text, false))}`;
      case 'bareword':
        return bytes(node.name);
      case 'list':
        return node.isParenthesized ? `(${list(node.items)})` : `${list(node.items)},`;
      case 'variable':
      case 'dereference':
        return referent(node.sigil, node);
      case 'arrayElement':
        return referent('$', node.array, `[${bare(node.index)}]`);
      case 'hashElement':
        return referent('$', node.hash, `{+${bare(node.key)}}`);
      case 'slice': {
        const subscripts = node.container.sigil === '@' ? `[${bare(node.subscripts)}]` : `{${bare(node.subscripts)}}`;
        return referent(node.hasKeys ? '%' : '@', node.container, subscripts);
      }
      case 'listSlice':
        return `${bare(node.list)}[${bare(node.subscripts)}]`;
      case 'lastIndex':
        return referent('$#', node.array);
      case 'globSlot':
        return referent('*', node.glob, `{${bare(node.slot)}}`);
      case 'declaration': {
        const variables = node.variables.map((variable) => (variable ? bare(variable) : 'undef')).join(', ');
        const attributes = node.attributes?.map((name) => ` :${name}`).join('') ?? '';
        return `${node.declarator} ${node.isParenthesized ? `(${variables})` : variables}${attributes}`;
      }
      case 'local':
        return `local ${term(node.target)}`;
      case 'anonymousArray':
        return `[${list(node.items)}]`;
      case 'anonymousHash':
        return `+{${list(node.items)}}`;
      case 'sub':
        return `sub ${sub(node)}`;
      case 'reference':
        return `\\ ${term(node.operand)}`;
      case 'unary':
        return `${node.operator}${node.operand.kind === 'number' ? '' : ' '}${term(node.operand)}`;
      case 'increment':
        return node.isPrefix ? `${node.operator} (${bare(node.operand)})` : term(node.operand) + node.operator;
      case 'binary':
      case 'logical':
      case 'range':
        return `${node.operator === 'x' ? bare(node.left) : term(node.left)} ${node.operator} ${term(node.right)}`;
      case 'chainedComparison':
        return node.operands.map((operand, index) => `${term(operand)} ${node.operators[index] ?? ''}`).join(' ');
      case 'conditional':
        return `${term(node.condition)} ? ${term(node.whenTrue)} : ${term(node.whenFalse)}`;
      case 'assignment':
        return `${bare(node.target)} ${node.operator ?? ''}= ${term(node.value)}`;
      case 'match': {
        const [first] = node.pattern.parts;
        const isExpression =
          node.subject && node.pattern.end === first?.end && !/^[^\w\s]\w*$/.test(source.slice(first.end, node.end));
        if (isExpression && first.kind !== 'patternCode') return bound(node.subject) + term(first);
        if (node.matchesOnce)
          return `${bound(node.subject)}m?${pattern(node.pattern).slice(1, -1)}?${node.pattern.flags}`;
        return `${bound(node.subject)}m${wholePattern(node.pattern)}`;
      }
      case 'substitution': {
        let code = node.replacement;
        while (code.kind === 'builtin') code = code.args[0];
        const inside = () => (code.kind === 'do' ? block(code.body).slice(2, -1) : interpolated(code, false));
        return `${bound(node.subject)}s${pattern(node.pattern)}${delimited(inside).slice(1)}${node.pattern.flags}`;
      }
      case 'transliteration':
        return `${bound(node.subject)}tr${delimited(() => bytes(node.from))}${delimited(() => bytes(node.to)).slice(1)}${node.flags}`;
      case 'quotedPattern':
        return `qr${wholePattern(node.pattern)}`;
      case 'builtin': {
        const { name, args, indirect } = node;
        if (name.startsWith('__')) return name;
        if (name === 'readline' && source[node.start] === '<')
          return args[0]?.kind === 'bareword' && args[0].name === '<<>>' ? '<<>>' : `<${list(args)}>`;
        if (name === 'glob' && source[node.start] === '<') return `<${interpolated(args[0], true)}>`;
        const core = /^(require|do|glob)$/.test(name) && !source.startsWith('CORE', node.start) ? '' : 'CORE::';
        if (hasNoParentheses(node)) return `${core}${name} ${list(args)}`;
        const isSimple =
          indirect?.kind === 'bareword' ||
          (indirect &&
            /^(variable|dereference)$/.test(indirect.kind) &&
            !/\{\s*$/.test(source.slice(node.start, indirect.start)));
        const head = node.block
          ? block(node.block)
          : !indirect
            ? ''
            : isSimple
              ? bare(indirect)
              : `{+${bare(indirect)}}`;
        const guard =
          /^(print|printf|say|sort|exec|system)$/.test(name) && args.length > 0 && indirect?.kind !== 'dereference'
            ? '+'
            : '';
        return `${core}${name}(${head} ${guard}${list(args)})`;
      }
      case 'fileTest':
        return `-${node.test} ${node.operand?.kind === 'fileTest' ? bare(node.operand) : node.operand ? term(node.operand) : ''}`;
      case 'call': {
        const args = node.args ? `(${list(node.args)})` : '';
        const isPlain = node.callee.kind === 'variable' && source[node.callee.start] !== '&';
        return referent(isPlain ? '' : '&', node.callee, args);
      }
      case 'methodCall':
        if (/^\w+\s*\{/.test(source.slice(node.start, node.invocant.start))) {
          return `(${node.method} {${bare(node.invocant)}} ${list(node.args)})`;
        }
        return `${term(node.invocant)}->${typeof node.method === 'string' ? node.method : bare(node.method)}(${list(node.args)})`;
      case 'do':
      case 'eval':
        return `${node.kind} ${block(node.body)}`;
      case 'next':
      case 'last':
      case 'redo':
        return `${node.kind} ${typeof node.label === 'string' ? node.label : optional(node.label)}`;
      case 'return':
        return `return ${node.value ? term(node.value) : ''}`;
    }
  }

  function unlabelled(node: Statement): string {
    const modified = (body: Block, word: string, test: Expression) =>
      `${statement(body.statements[0]).slice(0, -1)} ${word} ${bare(test)};`;
    switch (node.kind) {
      case 'expression':
        return `${bare(node.expression)};`;
      case 'if': {
        const [first] = node.branches;
        const word = first.isNegated ? 'unless' : 'if';
        if (node.isModifier) return modified(first.body, word, first.condition);
        const branches = node.branches.map(({ condition, body }) => `(${bare(condition)}) ${block(body)}`);
        return `${word} ${branches.join(' elsif ')}${clause('else', node.otherwise)}`;
      }
      case 'while': {
        const word = node.isNegated ? 'until' : 'while';
        if (node.isModifier) return modified(node.body, word, node.condition!);
        return `${word} (${optional(node.condition)}) ${block(node.body)}${clause('continue', node.continueBlock)}`;
      }
      case 'for':
        return `for (${[node.initial, node.condition, node.step].map(optional).join('; ')}) ${block(node.body)}`;
      case 'foreach':
        if (node.isModifier) return modified(node.body, 'for', node.list);
        return `for ${optional(node.variable)} ${bare(node.list)} ${block(node.body)}${clause('continue', node.continueBlock)}`;
      case 'block':
        return block(node.body) + clause('continue', node.continueBlock);
      case 'try':
        return `try ${block(node.body)}${clause(`catch (${optional(node.handler?.variable)})`, node.handler?.body)}${clause('finally', node.finally)}`;
      case 'subDeclaration': {
        const rest = node.sub ? sub(node.sub) : node.prototype === undefined ? ';' : `(${node.prototype});`;
        return `${node.isLexical ? 'my ' : ''}sub ${bytes(node.name)} ${rest}`;
      }
      case 'phase':
        return `${node.phase} ${block(node.body)}`;
      case 'package':
        return `package ${node.name} ${node.version ?? ''} ${node.body ? block(node.body) : ';'}`;
      case 'use':
        return `${node.isNo ? 'no' : 'use'} ${node.module ?? ''} ${node.version ?? ''} ${optional(node.imports)};`;
      case 'unmodelled':
        return `${source.slice(node.start, node.end)}\n`;
    }
  }

  function statement(node: Statement): string {
    return (node.label ? `${node.label}: ` : '') + unlabelled(node);
  }

  const data = program.data ? `${program.data.marker}\n${program.data.text}` : '';
  return `#!perl ${program.switches}\n${program.body.statements.map(statement).join('\n')}\n${data}`;
}
