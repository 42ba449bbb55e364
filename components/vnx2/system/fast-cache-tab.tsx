import type { ReactNode } from 'react';
import { Plus, Trash2 } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobLink } from '@/components/console/job-progress';
import { FastChart } from '@/components/fast/fast-chart';
import { PageUsage } from '@/components/fast/page-usage';
import { Button } from '@/components/ui/button';
import { Card, Fact, Facts } from '@/components/ui/layout';
import { Status, type Tone } from '@/components/ui/status';
import { formatBytes } from '@/engine/core/units';
import type { FastCacheState } from '@/engine/fast/cache/fast-cache';
import { useView } from '../api';
import { MemberDisks } from '../disks/disk-choice';
import { AdviceNotices } from './advice';

const STATES: Partial<Record<FastCacheState, [Tone, string]>> = {
  none: ['idle', 'Disabled'],
  creating: ['busy', 'Enabling'],
  deleting: ['busy', 'Disabling'],
  degraded: ['warn', 'Enabled (Degraded)'],
};

export function FastCacheTab(): ReactNode {
  const cache = useView('fast-cache');
  const exists = cache.state !== 'none';
  const [tone, label] = STATES[cache.state] ?? ['good', 'Enabled'];
  const actions = (
    <>
      <Button
        variant={exists ? 'plain' : 'primary'}
        icon={Plus}
        runs="fastCache.create"
        refusal={cache.refusals.create}
        to={dialogParams('create')}
      >
        Create
      </Button>
      <Button
        icon={Trash2}
        runs="fastCache.delete"
        refusal={cache.refusals.delete}
        to={dialogParams('destroy')}
      >
        Destroy
      </Button>
    </>
  );
  return (
    <>
      <div className="grid grid-cols-2 gap-4">
        <Card title="FAST Cache" actions={actions}>
          <Facts>
            <Fact label="State">
              <Status tone={tone}>{label}</Status>
            </Fact>
            {cache.job && (
              <Fact label="Progress">
                <JobLink job={cache.job} />
              </Fact>
            )}
            <Fact
              label="Size"
              hint="It cannot be expanded or shrunk. To change it, destroy it and create it again."
            >
              {exists ? formatBytes(cache.sizeBytes) : 'N/A'}
            </Fact>
            <Fact label="RAID Type">{exists ? 'RAID 1' : 'N/A'}</Fact>
            {cache.drive && (
              <Fact label="Disks">
                {cache.driveCount} × {cache.drive.label}
              </Fact>
            )}
          </Facts>
          {exists && <PageUsage pages={cache} pageBytes={cache.pageBytes} />}
        </Card>
        <FastChart object="fast-cache" metric="hitRatio" last="24h" height={150} />
      </div>
      <AdviceNotices />
      {exists && <MemberDisks ids={cache.driveIds} />}
    </>
  );
}
