import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { KB } from '@/engine/core/units';
import { formatNumber } from '@/lib/protocol/format';
import { packageRoot } from '@/lib/server/package';
import { median, withServer, type Row } from './measure';

/** The scripts that a page's HTML names, other than those for old browsers. What it fetches later is not counted. */
export function benchPages(): Promise<Row[]> {
  return withServer(async ({ url }) => {
    const routes = readdirSync(join(packageRoot, 'app'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('page.tsx'))
      .map((file) => `/${dirname(file)}`.replace(/\/\(\w+\)/g, ''))
      .sort();
    const scriptKB = new Map<string, number>();
    const pageKB: number[] = [];
    for (const route of routes) {
      const html = await (await fetch(url + route.replace(/\[\w+\]/g, 'default'))).text();
      const tags = [...html.matchAll(/<script src="([^"]+)"[^>]*>/g)].filter(
        ([tag]) => !/nomodule/i.test(tag),
      );
      let total = 0;
      for (const script of new Set(tags.map(([, source]) => source))) {
        if (!scriptKB.has(script))
          scriptKB.set(
            script,
            gzipSync(await (await fetch(url + script)).arrayBuffer()).length / KB,
          );
        total += scriptKB.get(script)!;
      }
      pageKB.push(total);
    }
    const row = (figure: string, size: number): Row => ({
      figure,
      measured: `${formatNumber(size)} KB`,
    });
    return [
      ...routes.map((route, index) => row(route.replace('/labs/[labId]', '…'), pageKB[index])),
      row(`The median of ${routes.length}`, median(pageKB)),
      row('The largest', Math.max(...pageKB)),
    ];
  });
}
