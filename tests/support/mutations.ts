import fc from 'fast-check';

const AWKWARD = [
  '\n',
  '\r',
  '"',
  "'",
  ',',
  ';',
  ' ',
  '\t',
  '\0',
  '-',
  '.',
  '#',
  '=',
  '(',
  ')',
  '\\',
  '*',
  '\x1b[2J',
  'é',
  '9'.repeat(25),
  '1e999',
  '__proto__',
];

const edit = fc.record({
  at: fc.nat(9999),
  removed: fc.constantFrom(0, 0, 1, 1, 3, 20, 1e6),
  added: fc.oneof(
    fc.constantFrom('', ...AWKWARD).map((text) => Buffer.from(text)),
    fc.uint8Array({ minLength: 1, maxLength: 3 }),
  ),
});

/** Good input with a few places damaged, which gets further into a parser than noise does. */
export function mutated(seeds: (string | Uint8Array)[]): fc.Arbitrary<Buffer> {
  return fc
    .tuple(fc.constantFrom(...seeds), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([seed, edits]) =>
      edits.reduce((bytes, { at, removed, added }) => {
        const from = at % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, from), added, bytes.subarray(from + removed)]);
      }, Buffer.from(seed)),
    );
}
