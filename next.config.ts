import type { NextConfig } from 'next';

// Read only to build and to develop. A running server takes its settings from the build.
const config: NextConfig = {
  poweredByHeader: false,
  // No page has a picture, so nothing need fetch one.
  images: { unoptimized: true },
  experimental: {
    // Next would cache pages inside the installed package, which may be read-only.
    isrFlushToDisk: false,
    agentUpgrade: false,
  },
  // `npm test` checks types; doing so here too would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  // With this or agentUpgrade on, `npm run dev` writes a file of its own into the checkout.
  agentRules: false,
};

export default config;
