import { projectImports } from './imports.mjs';

/** Tests reach these by running or reading them, through the helper that is named, and not by an import. */
const REACHED_THROUGH = [
  [/^(bin|lib\/(cli|server))\//, ['lib/testing/server-process.ts', 'tests/server/support/cli.ts']],
  [/^(scenarios|exercises|prisma)\//, ['lib/server/package.ts']],
  [/^tests\/formats\/v\d/, ['tests/formats/formats.test.ts']],
  [/^docs\/hosting\.md$/, ['tests/resilience/nginx.test.ts']],
  [/^eslint\.config\.js$/, ['scripts/layout.mjs']],
];

/**
 * Most tests load every system and every route, and use few. So a file in one of these areas touches
 * only the tests that import it themselves, and those whose path has the area's words. `$1` is the
 * part in brackets.
 */
const AREAS = [
  [/^engine\/systems\/(vnx2|ontap|onefs|vsp)\//, '$1|formats/formats'],
  [/^lib\/vendors\/(unity|vnx2|ontap|onefs|vsp)\//, 'vendors/$1'],
  [/^lib\/(vendors|service\/vendor-ports|server\/ssh)\//, 'vendors'],
  [/^lib\/(formats\/traces|worker\/compare|service\/analysis)\//, 'traces'],
  [/^lib\/service\/(classes|access)\//, 'classes|login|sharing'],
  [/^lib\/service\/labs\//, 'lifecycle|classes|failures|server/(clock|copies|hosting|labs)'],
  [/^lib\/server\/store\/|^prisma\//, 'store|migrations|failures|formats/formats'],
  [/^exercises\//, 'exercises'],
];

/** It reads every source file, and takes a moment. */
const ALWAYS = 'tests/project/layout.test.ts';

function testsOf(changed, importers) {
  const helpers = REACHED_THROUGH.flatMap(([pattern, files]) =>
    pattern.test(changed) ? files : [],
  );
  const loaders = new Set([changed, ...helpers]);
  // A set visits what is added to it on the way.
  for (const file of loaders) importers.get(file)?.forEach((importer) => loaders.add(importer));
  const [pattern, words] = AREAS.find(([each]) => each.test(changed)) ?? [/^/, ''];
  const area = new RegExp(words.replace('$1', pattern.exec(changed)[1]));
  const own = importers.get(changed) ?? [];
  return [...loaders].filter((file) => area.test(file) || own.includes(file));
}

/** The files of unit tests that bear on any of these files. */
export function testsTouchedBy(changed) {
  const importers = new Map();
  for (const [importer, all] of projectImports())
    for (const { file } of all.filter(({ isTypeOnly }) => !isTypeOnly))
      importers.set(file, [...(importers.get(file) ?? []), importer]);
  const touched = changed.flatMap((file) => [
    ...testsOf(file, importers),
    ...(/\.tsx?$/.test(file) ? [ALWAYS] : []),
  ]);
  return [...new Set(touched)]
    .filter((file) => /^tests\/(?!clients\/).*\.test\.ts$/.test(file))
    .sort();
}
