'use client';

import type { ReactNode } from 'react';
import { JobDialog } from '@/components/console/job-progress';
import { UpgradeDialog } from '@/components/fast/upgrade-dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { Checkbox } from '@/components/ui/form/choices';
import { TextField } from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Card, Fact, Facts, Page } from '@/components/ui/layout';
import { HealthStatus } from '@/components/ui/status';
import { Tabs } from '@/components/ui/tabs';
import { formatBytes } from '@/engine/core/units';
import { useView, type VnxCommand } from '../api';
import { CreateCacheDialog, DestroyCacheDialog } from './fast-cache-dialogs';
import { FastCacheTab } from './fast-cache-tab';
import { EncryptDialog, EncryptionTab, SoftwareTab } from './software-tabs';

export function PropertiesPage(): ReactNode {
  return (
    <Page title="Storage System Properties">
      <Tabs
        label="Storage System Properties"
        place="page"
        tabs={[
          { id: 'general', label: 'General', content: <GeneralTab /> },
          { id: 'sp-cache', label: 'SP Cache', content: <SpCacheTab /> },
          { id: 'fast-cache', label: 'FAST Cache', content: <FastCacheTab /> },
          { id: 'software', label: 'Software', content: <SoftwareTab /> },
          { id: 'encryption', label: 'Encryption', content: <EncryptionTab /> },
        ]}
      />
      <RoutedDialogs
        dialogs={{
          create: CreateCacheDialog,
          destroy: DestroyCacheDialog,
          upgrade: UpgradeDialog,
          encrypt: EncryptDialog,
          job: JobDialog,
        }}
      />
    </Page>
  );
}

function GeneralTab(): ReactNode {
  const { name, logsStatistics, model, health, memoryPerSpGB, driveCount, freeDriveCount } =
    useView('system');
  const draft = useDraft({ name, logsStatistics });
  return (
    <Card title="Storage System">
      <Facts>
        <Fact label="Status">
          <HealthStatus health={health} explained />
        </Fact>
        <Fact label="Model">{model}</Fact>
        <Fact label="Memory per SP">{memoryPerSpGB} GB</Fact>
        <Fact label="Disks">
          {driveCount}, {freeDriveCount} free
        </Fact>
      </Facts>
      <ApplyForm<VnxCommand> draft={draft} command={{ type: 'system.modify', ...draft.changes }}>
        <TextField label="Name" className="max-w-sm" {...draft.bind('name')} />
        <Checkbox
          label="Statistics Logging"
          hint="Without it, NaviSecCLI reports N/A for its counters."
          {...draft.bind('logsStatistics')}
        />
      </ApplyForm>
    </Card>
  );
}

function SpCacheTab(): ReactNode {
  const { systemCache, refusals } = useView('system');
  const draft = useDraft({ writeCacheEnabled: systemCache.writeCacheEnabled });
  return (
    <Card title={systemCache.name}>
      <Facts>
        <Fact label="Size">{formatBytes(systemCache.sizeBytes)}</Fact>
        <Fact label="In use">{formatBytes(systemCache.usedBytes)}</Fact>
        <Fact label="Dirty">{formatBytes(systemCache.dirtyBytes)}</Fact>
        <Fact
          label="FAST Cache memory map"
          hint={`It is taken from ${systemCache.name}, and grows with the size of FAST Cache.`}
        >
          {formatBytes(useView('fast-cache').memoryMapBytes)}
        </Fact>
      </Facts>
      <ApplyForm<VnxCommand> draft={draft} command={{ type: 'system.modify', ...draft.changes }}>
        <Checkbox
          label="Enable Write Cache"
          hint="Without it, each write waits for FAST Cache or the disks."
          refusal={refusals.needsPower}
          {...draft.bind('writeCacheEnabled')}
        />
      </ApplyForm>
    </Card>
  );
}
