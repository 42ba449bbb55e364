import type { ReactNode } from 'react';
import { Bar } from '@/components/ui/bars';
import { Card, Fact, Facts } from '@/components/ui/layout';
import { FIGURES, figureText } from '@/lib/client/comparison-report';
import type { Outcome } from '@/lib/protocol/comparison';
import { formatPercent } from '@/lib/protocol/format';

export function SideBySide({ outcomes }: { outcomes: Outcome[] }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-4">
      {outcomes.map((outcome, index) => (
        <Card key={index} title={outcome.name}>
          <p className="-mt-2 truncate text-xs text-muted" title={outcome.targets.join(', ')}>
            {[outcome.model, outcome.flashCache].filter(Boolean).join(' with ')}. I/O on{' '}
            {outcome.targets.join(', ')}
          </p>
          <Facts>
            {FIGURES.map((figure) => (
              <Fact key={figure.name} label={figure.label}>
                <Gauge
                  value={outcome[figure.name] ?? 0}
                  total={
                    figure.isRatio ? 1 : Math.max(...outcomes.map((each) => each[figure.name] ?? 0))
                  }
                  text={figureText(figure, outcome)}
                />
              </Fact>
            ))}
          </Facts>
          <h3 className="border-t pt-3 font-semibold">Drive load</h3>
          <Facts>
            {outcome.drives.map(({ name, utilization }) => (
              <Fact key={name} label={name}>
                <Gauge value={utilization} total={1} text={formatPercent(utilization, 1)} />
              </Fact>
            ))}
          </Facts>
        </Card>
      ))}
    </div>
  );
}

function Gauge({ value, total, text }: { value: number; total: number; text: string }): ReactNode {
  return (
    <div className="ml-auto grid max-w-52 grid-cols-[minmax(0,1fr)_5.75rem] items-center text-right tabular-nums">
      <Bar total={total} segments={[{ label: text, value, color: 'var(--color-accent)' }]} />
      {text}
    </div>
  );
}
