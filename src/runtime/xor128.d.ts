// The one generator of seedrandom that a runtime needs. The package's main file would bring six more into a bundle.
declare module 'seedrandom/lib/xor128' {
  export default function xor128(seed: string): { int32(): number };
}
