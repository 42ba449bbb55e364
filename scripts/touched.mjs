import { importsUnder } from './imports.mjs';

/** Tests reach these by running or reading them, through the helper that is named, and not by an import. */
const REACHED_THROUGH = [
  [/^(bin|lib\/(cli|server))\//, ['lib/testing/server-process.ts', 'tests/server/support/cli.ts']],
  [/^(scenarios|exercises|prisma)\//, ['lib/server/package.ts']],
  [/^tests\/formats\/v\d/, ['tests/formats/formats.test.ts']],
  [/^docs\/hosting\.md$/, ['tests/resilience/nginx.test.ts']],
  [/^eslint\.config\.js$/, ['scripts/layout.mjs']],
];

/** It reads every source file, and takes a moment. */
const ALWAYS = 'tests/project/layout.test.ts';

/** The files of unit tests that load any of these files. */
export function testsTouchedBy(changed) {
  const imports = importsUnder(['components', 'e2e', 'engine', 'lib', 'scripts', 'tests']);
  const touched = new Set(changed);
  for (const [pattern, helpers] of REACHED_THROUGH)
    if (changed.some((file) => pattern.test(file)))
      helpers.forEach((helper) => touched.add(helper));
  if (changed.some((file) => /\.tsx?$/.test(file))) touched.add(ALWAYS);
  // A set visits what is added to it on the way.
  for (const file of touched)
    for (const [importer, imported] of imports)
      if (imported.some((each) => each.file === file && !each.isTypeOnly)) touched.add(importer);
  return [...touched].filter((file) => /^tests\/(?!clients\/).*\.test\.ts$/.test(file)).sort();
}
