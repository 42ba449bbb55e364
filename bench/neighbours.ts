import { setTimeout } from 'node:timers/promises';
import type { ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import { formatNumber } from '@/lib/protocol/format';
import { timeMs, withServer, type Row } from './measure';

/** So that every shared worker has one. */
const NEIGHBOURS = 4;
const GAP_MS = 20;
const AIM_MS = 500;

const DRIVES = { driveType: 'NL-SAS', driveSizeGB: 6000 } as const;
const RAID = { raid: 'RAID 6', width: '6+2' } as const;

async function roomyLab(api: ControlApi): Promise<LabClient<'unity'>> {
  const lab = new LabClient<'unity'>(
    api,
    await api.createLab({ scenario: 'unity-empty', speed: 0 }),
  );
  await lab.command({ type: 'drives.add', ...DRIVES, count: 320 });
  await lab.command({
    type: 'pool.create',
    name: 'P',
    tiers: [{ ...DRIVES, ...RAID, count: 304 }],
  });
  return lab;
}

/** The longest that any neighbour waited for a view or a command, while the work went on. */
async function longestWaitMs(
  neighbours: LabClient<'unity'>[],
  work: Promise<unknown>,
): Promise<number> {
  let [isOver, longest] = [false, 0];
  async function keepBusy(lab: LabClient<'unity'>): Promise<void> {
    while (!isOver) {
      const viewMs = await timeMs(() => lab.view('jobs'));
      const commandMs = await timeMs(() => lab.command({ type: 'fault.expireLogins' }));
      longest = Math.max(longest, viewMs, commandMs);
      await setTimeout(GAP_MS);
    }
  }
  await Promise.all([work.finally(() => (isOver = true)), ...neighbours.map(keepBusy)]);
  return longest;
}

async function copyInEveryWay(lab: LabClient<'unity'>): Promise<void> {
  await lab.checkpoint('copy');
  await lab.restore('copy');
  await (await lab.fork()).delete();
  await lab.api.deleteLab((await lab.api.importLab(await lab.export())).id);
}

async function viewAndSkip(lab: LabClient<'unity'>): Promise<void> {
  for (const view of ['luns', 'pools', 'drives', 'slice-map'] as const) await lab.view(view);
  await lab.cli('/stor/prov/luns/lun show -detail');
  await lab.digest();
  await lab.advance('2h');
}

export function benchNeighbours(): Promise<Row[]> {
  return withServer(async (_, api) => {
    const neighbours: LabClient<'unity'>[] = [];
    while (neighbours.length < NEIGHBOURS)
      neighbours.push(new LabClient(api, await api.createLab({ scenario: 'unity-empty' })));
    await longestWaitMs(neighbours, setTimeout(1000));
    const rows: Row[] = [];
    async function measure(figure: string, work: () => Promise<unknown>): Promise<void> {
      const startedAt = performance.now();
      const ms = await longestWaitMs(neighbours, work());
      const measured = `${formatNumber(ms)} ms in ${formatNumber((performance.now() - startedAt) / 1000, 1)} s`;
      rows.push({ figure, measured, aim: `${AIM_MS} ms`, met: ms <= AIM_MS });
    }

    const cases = [
      {
        figure: '1,200 thin LUNs, which still share',
        commands: 12,
        count: 100,
        sizeGB: 262_144,
        thin: true,
      },
      {
        figure: '1,900 thin LUNs of 256 TB',
        commands: 19,
        count: 100,
        sizeGB: 262_144,
        thin: true,
      },
      {
        figure: 'A thick LUN that only just shares',
        commands: 1,
        count: 1,
        sizeGB: 125_000,
        thin: false,
      },
      {
        figure: 'Four thick LUNs of 250,000 GB',
        commands: 4,
        count: 1,
        sizeGB: 250_000,
        thin: false,
      },
    ];
    for (const { figure, commands, ...luns } of cases) {
      const lab = await roomyLab(api);
      await measure(figure, async () => {
        for (let number = 0; number < commands; number++)
          await lab.command({ type: 'lun.create', name: `lun${number}`, pool: 'P', ...luns });
      });
      await measure('  views, and a skip of two hours', () => viewAndSkip(lab));
      await measure('  checkpoint, restore, fork and import', () => copyInEveryWay(lab));
      await measure('  deleting a LUN, and the lab', async () => {
        await lab.command({ type: 'lun.delete', lun: 'sv_1' });
        await lab.delete();
      });
    }
    return rows;
  });
}
