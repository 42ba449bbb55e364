'use client';

import type { ReactNode } from 'react';
import { ArrowUpFromLine, Plus, Server } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { JobDialog, JobLink } from '@/components/console/job-progress';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Card, EmptyState, Page } from '@/components/ui/layout';
import { HealthStatus, Status } from '@/components/ui/status';
import type { NodeView } from '@/engine/systems/onefs/views/hardware';
import { capitalize } from '@/lib/protocol/format';
import { useView } from '../api';
import { L3Status } from '../columns';
import { CacheLevels } from './cache-levels';
import { AddNodesDialog, UpgradeDialog } from './node-dialogs';

const JOURNALS: Record<NodeView['journal']['protection'], string> = {
  pair: 'Journal mirror on',
  buddy: 'Journal buddy is',
  nvdimm: 'Journal in NVDIMM',
  nvram: 'Journal in NVRAM',
  none: 'No journal',
};

function NodeTile({ node }: { node: NodeView }): ReactNode {
  const { name, state, health, job, journal } = node;
  return (
    <li aria-label={name} className="flex flex-col gap-2 rounded-md border p-3">
      <div className="flex flex-wrap justify-between gap-x-2">
        <h3 className="font-medium wrap-anywhere">{name}</h3>
        <span className="flex gap-2">
          {state === 'up' ? (
            <HealthStatus health={health} />
          ) : (
            <Status tone="bad">{capitalize(state)}</Status>
          )}
          {job && <JobLink job={job} />}
        </span>
      </div>
      <CacheLevels nodes={[node]} />
      <p className="text-xs wrap-anywhere text-muted">
        {JOURNALS[journal.protection]} {journal.mirror}
        {journal.mirror && !journal.isMirrored && ', out of step'}
      </p>
    </li>
  );
}

function NodeGroup({
  title,
  note,
  nodes,
}: {
  title: string;
  note: ReactNode;
  nodes: NodeView[];
}): ReactNode {
  return (
    <Card title={title} actions={note}>
      <ul className="grid grid-cols-4 gap-3">
        {nodes.map((node) => (
          <NodeTile key={node.id} node={node} />
        ))}
      </ul>
    </Card>
  );
}

export function NodesPage(): ReactNode {
  const [nodes, pools] = [useView('nodes'), useView('node-pools')];
  const { version, newerVersions } = useView('system');
  const accelerators = nodes.filter(({ pool }) => pool === null);
  return (
    <Page
      title="Nodes"
      help="L1 serves the clients of its own node, and keeps metadata but not data. L2 and L3 serve the whole cluster, for the blocks that their node owns. L3 takes only what L2 evicts."
      actions={
        <>
          <Button
            icon={ArrowUpFromLine}
            to={dialogParams('upgrade')}
            runs="system.upgrade"
            refusal={
              newerVersions.length > 0 ? null : { detail: `OneFS ${version} is the newest here.` }
            }
          >
            Upgrade OneFS
          </Button>
          <Button variant="primary" icon={Plus} to={dialogParams('add')}>
            Add Nodes
          </Button>
        </>
      }
    >
      {nodes.length === 0 && (
        <EmptyState
          icon={Server}
          title="No nodes yet"
          hint="A node pool needs at least three like nodes."
        />
      )}
      {pools.map((pool) => (
        <NodeGroup
          key={pool.id}
          title={`${pool.name} (${pool.model})`}
          note={
            <>
              <span className="text-muted">L3</span> <L3Status pool={pool} />
            </>
          }
          nodes={nodes.filter((node) => node.pool?.id === pool.id)}
        />
      ))}
      {accelerators.length > 0 && (
        <NodeGroup
          title="Accelerators"
          note={<span className="text-muted">No drives. L1 keeps data too.</span>}
          nodes={accelerators}
        />
      )}
      <RoutedDialogs dialogs={{ add: AddNodesDialog, upgrade: UpgradeDialog, job: JobDialog }} />
    </Page>
  );
}
