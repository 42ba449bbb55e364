'use client';

import { useState, type ReactNode } from 'react';
import { ArrowLeftRight, HardDrive, Plus } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { InstallDrivesDialog } from '@/components/console/install-dialog';
import { Shelf } from '@/components/console/shelf';
import { Swatch } from '@/components/ui/bars';
import { Button } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { CloseFooter, Dialog, DialogBody } from '@/components/ui/dialog/dialog';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { SelectField, namedOptions } from '@/components/ui/form/fields';
import { EmptyState, Fact, Facts, Page } from '@/components/ui/layout';
import { Status } from '@/components/ui/status';
import { linkColumn, sizeColumn, textColumn, type Column } from '@/components/ui/table/columns';
import { DataTable, type RowAction } from '@/components/ui/table/data-table';
import { Tabs } from '@/components/ui/tabs';
import { formatBytes } from '@/engine/core/units';
import { BAYS_PER_SHELF } from '@/engine/systems/ontap/terms';
import type { DiskView } from '@/engine/systems/ontap/views/hardware';
import { NO_VALUE } from '@/lib/protocol/format';
import { useView, type OntapCommand } from '../api';
import { DISK_COLORS, FREE_COLOR } from '../colors';
import { DISK_STATES, describeUse } from './disk-words';

function DiskStatus({ state }: DiskView): ReactNode {
  return <Status tone={DISK_STATES[state].tone}>{DISK_STATES[state].label}</Status>;
}

const describePlace = ({ raidGroup, position }: DiskView): string =>
  raidGroup ? `${raidGroup}, ${position}` : NO_VALUE;

const columns: Column<DiskView>[] = [
  textColumn('State', ({ state }) => DISK_STATES[state].label, { cell: DiskStatus }),
  { ...linkColumn('Name', (disk) => disk.id), wraps: false },
  textColumn('Type', (disk) => disk.label),
  sizeColumn('Usable Size', (disk) => disk.usableBytes),
  textColumn('Owner', (disk) => disk.node.name),
  textColumn('Container', describeUse, { wraps: true }),
  textColumn('RAID Group', describePlace, { needsWidth: true }),
  textColumn('Checksum', (disk) => disk.checksumStyle, { hiddenByDefault: true }),
];

const assignAction: RowAction<DiskView> = {
  label: 'Change Owner',
  icon: ArrowLeftRight,
  to: ({ id }) => dialogParams('assign', id),
  runs: 'drive.assign',
  refusal: (disk) => disk.refusals.assign,
};

function colorOf({ usage, driveType }: DiskView): string {
  if (usage === 'broken') return 'var(--color-bad)';
  return usage === 'spare' ? FREE_COLOR : DISK_COLORS[driveType];
}

function Shelves({ disks }: { disks: DiskView[] }): ReactNode {
  const shelfOf = ({ stack, shelf }: DiskView): string => `Shelf ${stack}.${shelf}`;
  return (
    <div className="flex flex-col gap-3">
      <div className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
        <Swatch color={DISK_COLORS.SSD}>SSD cache</Swatch>
        <Swatch color={DISK_COLORS.SAS}>SAS</Swatch>
        <Swatch color={DISK_COLORS.FSAS}>FSAS</Swatch>
        <Swatch color={FREE_COLOR}>Spare</Swatch>
        <Status tone="bad">Failed</Status>
        <Status tone="busy">Reconstructing</Status>
      </div>
      {[...new Set(disks.map(shelfOf))].map((name) => (
        <Shelf
          key={name}
          name={name}
          slots={BAYS_PER_SHELF}
          drives={disks
            .filter((disk) => shelfOf(disk) === name)
            .map((disk) => ({
              id: disk.id,
              slot: disk.bay,
              label: disk.label,
              description: [
                ...new Set([
                  disk.id,
                  disk.label,
                  disk.node.name,
                  describeUse(disk),
                  DISK_STATES[disk.state].label,
                ]),
              ].join(', '),
              color: colorOf(disk),
              trouble: disk.state === 'present' ? undefined : DISK_STATES[disk.state].tone,
            }))}
        />
      ))}
    </div>
  );
}

function DiskProperties({ item: disk }: { item: DiskView }): ReactNode {
  return (
    <Dialog title={`Disk ${disk.id}`}>
      <DialogBody>
        <Facts>
          <Fact label="State">
            <DiskStatus {...disk} />
          </Fact>
          <Fact label="Type">{disk.label}</Fact>
          <Fact label="Usable size">{formatBytes(disk.usableBytes)}</Fact>
          <Fact label="Checksum style">{disk.checksumStyle}</Fact>
          <Fact label="Owner">{disk.node.name}</Fact>
          <Fact label="Container">{describeUse(disk)}</Fact>
          {disk.raidGroup && <Fact label="RAID group">{describePlace(disk)}</Fact>}
          {disk.storagePool && (
            <Fact label="Serves">
              {disk.aggregates.map(({ name }) => name).join(', ') || 'No aggregate yet'}
            </Fact>
          )}
        </Facts>
      </DialogBody>
      <CloseFooter />
    </Dialog>
  );
}

function AssignDialog({ item: disk }: { item: DiskView }): ReactNode {
  const partner = useView('nodes').find(({ id }) => id !== disk.node.id)!;
  return (
    <CommandDialog<OntapCommand>
      title={assignAction.label}
      command={{ type: 'drive.assign', disks: [disk.id], node: partner.id }}
      doneMessage={`Disk ${disk.id} now belongs to ${partner.name}.`}
    >
      <p>
        Give spare disk <strong>{disk.id}</strong> to {partner.name}? An aggregate takes only disks
        that its own node owns.
      </p>
    </CommandDialog>
  );
}

function InstallDialog(): ReactNode {
  const nodes = useView('nodes');
  const [node, setNode] = useState(nodes[0].id);
  return (
    <InstallDrivesDialog fields={{ node }}>
      <SelectField<string>
        label="Owner"
        options={namedOptions(nodes)}
        value={node}
        onChange={setNode}
      />
    </InstallDrivesDialog>
  );
}

export function DisksPage(): ReactNode {
  const disks = useView('drives');
  const empty = <EmptyState icon={HardDrive} title="No disks are installed" />;
  return (
    <Page
      title="Disks"
      help="Each disk is owned by one node of the HA pair. A failed one is reconstructed onto a spare of the same type and checksum style, and at least its size."
      actions={
        <Button icon={Plus} to={dialogParams('install')}>
          Install Drives
        </Button>
      }
    >
      <Tabs
        label="Disks"
        place="page"
        tabs={[
          {
            id: 'shelves',
            label: 'Shelves',
            content: disks.length > 0 ? <Shelves disks={disks} /> : empty,
          },
          {
            id: 'disks',
            label: 'Disks',
            content: (
              <DataTable
                label="Cluster disks"
                columns={columns}
                rows={disks}
                actions={[assignAction]}
                empty={empty}
              />
            ),
          },
        ]}
      />
      <RoutedDialogs
        items={disks}
        dialogs={{ install: InstallDialog }}
        itemDialogs={{ properties: DiskProperties, assign: AssignDialog }}
      />
    </Page>
  );
}
