/** Each keeps a cache, and so looks again only at what has changed. */
export const STATIC_CHECKS = [
  'eslint --max-warnings 0 --cache --cache-strategy content --cache-location .cache/eslint .',
  'prettier --check --log-level warn --cache --cache-strategy content --cache-location .cache/prettier .',
  'tsc',
];
