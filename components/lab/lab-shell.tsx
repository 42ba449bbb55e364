'use client';

import { Suspense, lazy, useMemo, type ReactNode } from 'react';
import { useParams } from 'next/navigation';
import { useQuery } from '@tanstack/react-query';
import { Activity, AudioWaveform, History, Plug, Scale, Siren } from 'lucide-react';
import { useLab } from '@/components/browser/hooks';
import { LabContext } from '@/components/browser/lab-context';
import { queries } from '@/components/browser/queries';
import { closeTool, useTool } from '@/components/browser/tools';
import { useLabEvents } from '@/components/browser/use-lab-events';
import { DialogBoundary } from '@/components/ui/dialog/dialog-boundary';
import { DialogOutlet } from '@/components/ui/dialog/dialog-outlet';
import { Loading } from '@/components/ui/layout';
import { consolePath, type Lab } from '@/lib/protocol/lab';
import { Bar, BarDivider, TerminalButton, ToolButton } from './bar';
import { ClockControls } from './clock-controls';
import { ConnectTool } from './connect/connect-tool';
import { DeadEnd } from './dead-end';
import { ExercisePanel } from './exercise/exercise-panel';
import { LoginGate } from './login';
import { TerminalDrawer } from './terminal/terminal-drawer';
import { TimelineTool } from './timeline/timeline-tool';
import { TourBar } from './tour/tour-bar';
import { UnopenableLab } from './unopenable-lab';
import { WorkloadsTool } from './workloads/workloads-dialog';

// Few visits use these, so they are fetched when they are opened.
const TracesTool = lazy(async () => ({
  default: (await import('./traces/traces-tool')).TracesTool,
}));
const CompareTool = lazy(async () => ({
  default: (await import('./compare/compare-tool')).CompareTool,
}));

type LabHeader = Pick<Lab, 'id' | 'name' | 'system' | 'scenario' | 'hasExercise'> & {
  timeZone: string;
};

function selectHeader({ id, name, system, scenario, hasExercise, clock }: Lab): LabHeader {
  return { id, name, system, scenario, hasExercise, timeZone: clock.timeZone };
}

/** The lab bar, and beneath it whichever console the lab has. */
export function LabShell({ children }: { children: ReactNode }): ReactNode {
  const { labId } = useParams<{ labId: string }>();
  const { data: lab, error } = useQuery({ ...queries.lab(labId), select: selectHeader });
  if (lab)
    return (
      <OpenLab key={lab.id} lab={lab}>
        {children}
      </OpenLab>
    );
  return error ? <UnopenableLab labId={labId} error={error} /> : <Loading />;
}

function OpenLab({ lab, children }: { lab: LabHeader; children: ReactNode }): ReactNode {
  const connection = useLabEvents(lab.id);
  const identity = useMemo(() => ({ ...lab, home: consolePath(lab) }), [lab]);
  const tool = useTool();
  const isInstructor = useQuery(queries.me()).data?.isInstructor;
  if (connection === 'deleted') return <DeadEnd title="This lab has been deleted" />;

  return (
    <LabContext value={identity}>
      <Suspense fallback={<Loading />}>
        <LoginGate>
          <Bar>
            <span className="contents max-xl:hidden">
              <span className="max-w-max flex-1 truncate text-lab-muted">{lab.name}</span>
              <BarDivider />
            </span>
            <ClockControls />
            <span className="ml-auto" />
            <ToolButton tool="workloads" icon={Activity} label="Workloads" />
            <ToolButton tool="faults" icon={Siren} label="Faults" />
            {isInstructor && (
              <>
                <ToolButton tool="traces" icon={AudioWaveform} label="Traces" />
                <ToolButton tool="compare" icon={Scale} label="Compare" needsWidth />
              </>
            )}
            <ToolButton tool="timeline" icon={History} label="Timeline" needsWidth />
            <ToolButton tool="connect" icon={Plug} label="Connect" needsWidth />
            <TerminalButton />
          </Bar>
          <Warning isLost={connection === 'lost'} />
          <div className="flex min-h-0 flex-1">
            <DialogOutlet>
              {children}
              <DialogBoundary key={tool} onClose={closeTool}>
                {tool === 'workloads' && <WorkloadsTool />}
                {tool === 'traces' && <TracesTool />}
                {tool === 'compare' && <CompareTool />}
                {tool === 'timeline' && <TimelineTool />}
                {tool === 'connect' && <ConnectTool />}
              </DialogBoundary>
            </DialogOutlet>
            {lab.hasExercise && <ExercisePanel />}
          </div>
          <TerminalDrawer />
          <TourBar />
        </LoginGate>
      </Suspense>
    </LabContext>
  );
}

/** Apart from the shell, so that a ticking clock redraws only this. */
function Warning({ isLost }: { isLost: boolean }): ReactNode {
  const { pausedBecause } = useLab().clock;
  if (!isLost && !pausedBecause) return null;
  return (
    <p role="alert" className="bg-warn-soft px-4 py-1.5 text-center">
      {isLost
        ? 'The connection to the server is lost, so this page may be out of date. Reconnecting…'
        : `The clock is paused. ${pausedBecause}`}
    </p>
  );
}
