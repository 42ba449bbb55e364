import { describe, expect, it } from 'vitest';
import { projectImports } from '@/scripts/imports.mjs';

type Edges = Map<string, string[]>;

const imports: Map<string, { file: string; isTypeOnly: boolean }[]> = projectImports();

/** One way round each circle that is found. */
function circlesIn(edges: Edges): string[] {
  const [circles, done] = [[] as string[], new Set<string>()];
  function visit(node: string, path: string[]): void {
    if (path.includes(node)) circles.push([...path.slice(path.indexOf(node)), node].join(' > '));
    else if (!done.has(node)) {
      for (const next of new Set(edges.get(node))) visit(next, [...path, node]);
      done.add(node);
    }
  }
  for (const node of edges.keys()) visit(node, []);
  return circles;
}

/** The two folders, side by side, between which an import goes. */
function foldersBetween(from: string, to: string): string[] {
  const paths = [from, to].map((file) => file.split('/').slice(0, -1));
  const depth = paths[0].findIndex((name, at) => name !== paths[1][at]);
  return depth < 0 || depth >= paths[1].length
    ? []
    : paths.map((path) => path.slice(0, depth + 1).join('/'));
}

describe('imports', () => {
  it('are found, of every shape', () => {
    expect(imports.get('lib/cli/main.ts')).toContainEqual({
      file: 'lib/cli/serve.ts',
      isTypeOnly: false,
    });
    expect(imports.get('lib/client/index.ts')).toEqual(
      expect.arrayContaining([
        { file: 'engine/core/command.ts', isTypeOnly: true },
        { file: 'lib/client/api.ts', isTypeOnly: false },
      ]),
    );
    expect(
      circlesIn(
        new Map([
          ['a', ['b']],
          ['b', ['c']],
          ['c', ['b']],
        ]),
      ),
    ).toEqual(['b > c > b']);
  });

  it('go round no circle of files', () => {
    const edges = [...imports].map(
      ([from, all]) =>
        [from, all.flatMap(({ file, isTypeOnly }) => (isTypeOnly ? [] : file))] as const,
    );
    expect(circlesIn(new Map(edges))).toEqual([]);
  });

  it('go round no circle of folders, at any depth, types included', () => {
    const edges: Edges = new Map();
    for (const [from, all] of imports)
      for (const { file } of /^(tests|e2e)/.test(from) ? [] : all) {
        const [source, target] = foldersBetween(from, file);
        if (source) edges.set(source, [...(edges.get(source) ?? []), target]);
      }
    expect(edges.get('lib/service')).toContain('lib/worker');
    expect(circlesIn(edges)).toEqual([]);
  });
});
