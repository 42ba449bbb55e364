import type { ReactNode } from 'react';
import { Status, type Tone } from '@/components/ui/status';
import { formatBytes } from '@/engine/core/units';
import type { AwaReport } from '@/engine/systems/ontap/awa/report';
import { formatPercent } from '@/lib/protocol/format';

export const VERDICTS: Record<AwaReport['verdict'], { tone: Tone; label: string }> = {
  collecting: { tone: 'busy', label: 'Collecting' },
  candidate: { tone: 'good', label: 'Good candidate' },
  notCacheable: { tone: 'idle', label: 'Not a candidate' },
  notBusy: { tone: 'idle', label: 'Not I/O-bound' },
  tooSmall: { tone: 'warn', label: 'Cache too small' },
  enough: { tone: 'good', label: 'Cache large enough' },
};

function explain({
  verdict,
  projected,
  peakHddUtilization,
  cacheBytes,
  cacheableReadRatio,
}: AwaReport): string {
  const gain = `${formatBytes(projected.sizeBytes)} of cache would serve ${formatPercent(projected.readHitRatio)} of the reads that reach the disks`;
  const busy = `The HDDs were up to ${formatPercent(peakHddUtilization)} busy`;
  switch (verdict) {
    case 'collecting':
      return "The first interval takes 10 minutes on the lab's clock. Let AWA run through a peak of the load.";
    case 'notCacheable':
      return cacheableReadRatio < 0.5
        ? `Only ${formatPercent(cacheableReadRatio)} of the reads are random, and the default policy caches no others.`
        : 'The reads are random, but so far few of them have come back to the same blocks.';
    case 'notBusy':
      return `${busy}, so they are not the limit, though ${gain}.`;
    case 'candidate':
      return `${busy}, and ${gain}.`;
    default:
      return `It has ${formatBytes(cacheBytes)}. Under the default policy, ${gain}.`;
  }
}

export function Verdict({ report }: { report: AwaReport }): ReactNode {
  const { tone, label } = VERDICTS[report.verdict];
  return (
    <div
      role="note"
      aria-label="Verdict"
      className="flex flex-col gap-1 rounded-md border bg-raised px-3 py-2.5"
    >
      <p className="font-semibold">
        <Status tone={tone}>{label}</Status>
      </p>
      <p>
        {explain(report)}
        {report.isWarming &&
          ' New data still comes in fast, so a longer run will project a larger cache, with more hits.'}
      </p>
    </div>
  );
}
