// Not TypeScript, which Next would compile again at every start of the server.

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  // No page has a picture, so nothing need fetch one.
  images: { unoptimized: true },
  // Next would cache pages inside the installed package, which may be read-only.
  experimental: { isrFlushToDisk: false },
  // `npm test` checks types; doing so here too would only slow the first start.
  typescript: { ignoreBuildErrors: true },
};

export default config;
