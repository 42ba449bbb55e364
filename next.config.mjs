// Not TypeScript, which Next would compile again at every start of the server.

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  // `npm test` checks types; doing so here too would only slow the first start.
  typescript: { ignoreBuildErrors: true },
};

export default config;
