import type { ReactNode } from 'react';
import { headers } from 'next/headers';
import { PREFERENCES_KEY } from '@/components/browser/preferences-key';
import { Providers } from '@/components/lab/providers';
import { NONCE_HEADER } from '@/lib/protocol/nonce';
import './globals.css';

/** Runs before the first paint, so that a chosen theme does not flash. */
const APPLY_THEME = `try {
  const { theme } = JSON.parse(localStorage.getItem('${PREFERENCES_KEY}')).state;
  if (theme) document.documentElement.dataset.theme = theme;
} catch {}`;

export default async function RootLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  const nonce = (await headers()).get(NONCE_HEADER) ?? undefined;
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <link rel="icon" href="/icon.svg" type="image/svg+xml" />
        <script
          nonce={nonce}
          suppressHydrationWarning
          dangerouslySetInnerHTML={{ __html: APPLY_THEME }}
        />
      </head>
      <body className="flex h-dvh min-w-[64rem] flex-col">
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
